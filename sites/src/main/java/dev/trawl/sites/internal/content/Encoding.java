package dev.trawl.sites.internal.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.sites.internal.json.Bytes;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A page's charset, found in the order of the HTML Standard's 13.2.3.2.
 *
 * @param mark the length of its byte-order mark
 */
record Encoding(Charset charset, int mark) {
    private static final Pattern PARAMETER = Pattern.compile("(?i);\\s*+charset\\s*+=\\s*+[\"']?([^\\s;,\"']++)");
    private static final Pattern XML_DECLARATION =
            Pattern.compile("\\s*+<\\?xml\\s[^>]*?encoding\\s*+=\\s*+[\"']([^\"']++)");
    private static final int FIRST_LOOK = 1024;
    /** A browser that meets a declaration after its first look starts again. */
    private static final int SECOND_LOOK = 65_536;

    static Encoding of(Bytes page, @Nullable String contentType, @Nullable Charset override) {
        Encoding marked = marked(page);
        if (marked != null) {
            // A mark cannot be there by mistake, so even a definition does not overrule it.
            return marked;
        }
        Charset charset = override != null ? override : labelled(PARAMETER.matcher(String.valueOf(contentType)), false);
        if (charset == null) {
            charset = declared(page);
        }
        return new Encoding(charset != null ? charset : guessed(page), 0);
    }

    private static @Nullable Encoding marked(Bytes page) {
        String start = page.text(0, 4, ISO_8859_1);
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return new Encoding(UTF_8, 3);
        } else if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
            return new Encoding(Charset.forName(page.at(0) == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            return new Encoding(page.at(0) == 0xfe ? UTF_16BE : UTF_16LE, 2);
        }
        return null;
    }

    private static @Nullable Charset declared(Bytes page) {
        String start = page.text(0, FIRST_LOOK, ISO_8859_1);
        if (start.startsWith("{") || start.startsWith("[")) {
            // A meta element here is only some JSON's text.
            return null;
        }
        Charset charset = labelled(XML_DECLARATION.matcher(start), true);
        if (charset == null || start.contains("<html")) {
            Charset meta = new Prescan(start).charset();
            if (meta == null && page.length() > FIRST_LOOK) {
                meta = new Prescan(page.text(0, SECOND_LOOK, ISO_8859_1)).charset();
            }
            charset = meta != null ? meta : charset;
        }
        // The declaration was just read as ASCII, so it cannot be right about UTF-16.
        return charset != null && charset.name().startsWith("UTF-16") ? UTF_8 : charset;
    }

    private static @Nullable Charset labelled(Matcher label, boolean atStart) {
        return (atStart ? label.lookingAt() : label.find()) ? Charsets.labelled(label.group(1)) : null;
    }

    /** Other charsets almost never form UTF-8's sequences, so a stray byte among them does not decide. */
    private static Charset guessed(Bytes page) {
        int balance = 0;
        boolean ascii = true;
        int at = 0;
        while (at < page.length()) {
            int lead = page.at(at++);
            if (lead >= 0x80) {
                ascii = false;
                int missing = lead < 0xc2 || lead > 0xf4 ? -1 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
                for (; missing > 0 && (page.at(at) & 0xc0) == 0x80; at++) {
                    missing--;
                }
                balance += missing == 0 ? 1 : -1;
            }
        }
        boolean markup = page.text(0, FIRST_LOOK, ISO_8859_1).stripLeading().startsWith("<");
        return (ascii ? !markup : balance >= 0) ? UTF_8 : Charset.forName("windows-1252");
    }
}
