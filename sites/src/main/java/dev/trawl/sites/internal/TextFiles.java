package dev.trawl.sites.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a text file however it was saved: UTF-8, UTF-16 or UTF-32, with or without a byte order mark. */
public final class TextFiles {
    private TextFiles() {}

    public static String read(Path file, int maxBytes) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(maxBytes + 1);
        } catch (NoSuchFileException e) {
            throw new BadInputException("Cannot read " + file + ": there is no such file.");
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ". Check that it is a file that you may read.");
        }
        if (bytes.length > maxBytes) {
            throw new BadInputException(file + " is over the limit of " + (maxBytes >> 10) + " KB.");
        }
        return decode(bytes, file.toString());
    }

    /** A code page cannot be told from another, so anything but Unicode is refused. */
    public static String decode(byte[] bytes, String name) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean whole = !charset(bytes)
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), text, true)
                .isError();
        String decoded = text.flip().toString();
        if (!whole || decoded.indexOf(0) >= 0) {
            long line = 1
                    + decoded.chars()
                            .takeWhile(c -> c != 0)
                            .filter(c -> c == '\n')
                            .count();
            throw new BadInputException(name + ":" + line + ": this is not Unicode text. Save the file as UTF-8.");
        }
        return decoded.startsWith("\ufeff") ? decoded.substring(1) : decoded;
    }

    /** Without a mark, the zero bytes of a first ASCII character tell (YAML 1.2, section 5.2). */
    private static Charset charset(byte[] bytes) {
        int[] head = {-1, -1, -1, -1};
        for (int i = 0; i < Math.min(4, bytes.length); i++) {
            head[i] = bytes[i] & 0xff;
        }
        if (head[0] == 0 && head[1] == 0) {
            return Charset.forName("UTF-32BE");
        } else if (head[2] == 0 && head[3] == 0) {
            return Charset.forName("UTF-32LE");
        } else if (head[0] == 0 || (head[0] == 0xfe && head[1] == 0xff)) {
            return StandardCharsets.UTF_16BE;
        }
        return head[1] == 0 || (head[0] == 0xff && head[1] == 0xfe) ? StandardCharsets.UTF_16LE : UTF_8;
    }
}
