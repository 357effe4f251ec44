package dev.trawl.sites.internal.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.HexFormat;

/** Percent-encoding, by RFC 3986 section 2. */
public final class Percent {
    private static final String IN_PATH_OR_QUERY = "!$&'()*+,;=:@/?";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Percent() {}

    /** Makes any text one path segment, or one name or value of a query. */
    public static String encode(String text) {
        return rewrite(text.replace("%", "%25"), "", false);
    }

    /** Escapes what may not stand in a path or query, and leaves escapes as they are. */
    static String repair(String text) {
        return rewrite(text, IN_PATH_OR_QUERY, false);
    }

    /** Escapes what is not ASCII as a charset's bytes, or as a character reference where the charset has none. */
    static String inCharset(String text, Charset charset) {
        if (charset.name().startsWith("UTF-") || !charset.canEncode()) {
            return text;
        }
        CharsetEncoder encoder = charset.newEncoder();
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(point -> {
            String character = Character.toString(point);
            if (point < 0x80) {
                out.append(character);
            } else if (encoder.canEncode(character)) {
                out.append(HEX.withPrefix("%").formatHex(character.getBytes(charset)));
            } else {
                out.append("%26%23").append(point).append("%3B");
            }
        });
        return out.toString();
    }

    /** One spelling for paths that mean the same. */
    static String canonicalPath(String path) {
        return rewrite(path, IN_PATH_OR_QUERY, true);
    }

    /** One spelling for a query's names, or values, that mean the same. */
    static String canonicalPart(String part) {
        return rewrite(part.replace('+', ' '), "", true);
    }

    public static String decode(String text) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        byte[] bytes = text.getBytes(UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int at = 0;
        while (at < bytes.length) {
            int escaped = escapeAt(bytes, at);
            out.write(escaped < 0 ? bytes[at] : escaped);
            at += escaped < 0 ? 1 : 3;
        }
        return out.toString(UTF_8);
    }

    private static String rewrite(String text, String allowed, boolean normalise) {
        if (isPlain(text, allowed)) {
            return text;
        }
        byte[] bytes = text.getBytes(UTF_8);
        StringBuilder out = new StringBuilder(bytes.length + 8);
        int at = 0;
        while (at < bytes.length) {
            int escaped = escapeAt(bytes, at);
            int octet = escaped < 0 ? bytes[at] & 0xff : escaped;
            if (escaped >= 0 && !normalise) {
                out.append('%').append((char) bytes[at + 1]).append((char) bytes[at + 2]);
            } else if (isUnreserved(octet) || (escaped < 0 && allowed.indexOf(octet) >= 0)) {
                out.append((char) octet);
            } else {
                out.append('%').append(HEX.toHighHexDigit(octet)).append(HEX.toLowHexDigit(octet));
            }
            at += escaped < 0 ? 1 : 3;
        }
        return out.toString();
    }

    private static boolean isPlain(String text, String allowed) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!isUnreserved(c) && allowed.indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    private static int escapeAt(byte[] bytes, int at) {
        if (bytes[at] != '%'
                || at + 2 >= bytes.length
                || !HexFormat.isHexDigit(bytes[at + 1])
                || !HexFormat.isHexDigit(bytes[at + 2])) {
            return -1;
        }
        return HexFormat.fromHexDigit(bytes[at + 1]) * 16 + HexFormat.fromHexDigit(bytes[at + 2]);
    }

    private static boolean isUnreserved(int c) {
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || c == '-'
                || c == '.'
                || c == '_'
                || c == '~';
    }
}
