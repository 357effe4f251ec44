package dev.trawl.sites.internal.content;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.yaml.Node;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The labels of the WHATWG Encoding Standard, which often mean a larger charset than Java takes them for. */
public final class Charsets {
    /** Each line has Java's name, and then the labels that Java lacks or reads otherwise. */
    private static final String TABLE = """
            UTF-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8
            UTF-16LE utf-16 unicode ucs-2 csunicode iso-10646-ucs-2 unicodefeff
            UTF-16BE unicodefffe
            windows-1252 iso-8859-1 iso88591 us-ascii x-cp1252 x-user-defined
            windows-1254 iso-8859-9 iso88599 x-cp1254
            x-windows-874 windows-874 dos-874 tis-620 iso-8859-11 iso8859-11 iso885911
            windows-1250 x-cp1250
            windows-1251 x-cp1251
            windows-1253 x-cp1253
            windows-1255 x-cp1255
            windows-1256 x-cp1256
            windows-1257 x-cp1257
            windows-1258 x-cp1258
            ISO-8859-2 iso88592
            ISO-8859-3 iso88593
            ISO-8859-4 iso88594
            ISO-8859-5 iso88595
            ISO-8859-6 iso88596 iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i
            ISO-8859-7 iso88597
            ISO-8859-8 iso88598 iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i visual logical
            ISO-8859-13 iso885913
            ISO-8859-15 iso885915
            ISO-8859-16
            IBM866
            KOI8-R koi
            KOI8-U koi8-ru
            x-MacRoman macintosh mac csmacintosh x-mac-roman
            x-MacCyrillic x-mac-cyrillic x-mac-ukrainian
            GB18030 gbk gb2312 chinese csgb2312 csiso58gb231280 gb_2312 gb_2312-80 iso-ir-58 x-gbk
            Big5-HKSCS big5 cn-big5 csbig5 x-x-big5
            EUC-JP
            ISO-2022-JP
            windows-31j shift_jis
            x-windows-949 euc-kr korean csksc56011987 iso-ir-149 ks_c_5601-1989
            """;

    private static final Pattern LABEL = Pattern.compile("[a-z0-9][a-z0-9_:.-]{0,40}");
    private static final Map<String, String> NAMES = new HashMap<>();

    static {
        TABLE.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (String word : words) {
                NAMES.put(word.toLowerCase(Locale.ROOT), words[0]);
            }
        });
    }

    private Charsets() {}

    /** A definition's {@code charset}. It may also be one that Java knows and browsers do not. */
    public static Charset read(Node node) {
        String label = node.text().strip().toLowerCase(Locale.ROOT);
        Charset charset = labelled(label);
        if (charset == null && !knownToJava(label)) {
            throw node.error("unknown charset \"" + node.text() + "\". " + Nearest.hint(label, NAMES.keySet()));
        }
        return charset != null ? charset : Charset.forName(label);
    }

    /** Null for a label that a browser would ignore, such as UTF-7. */
    static @Nullable Charset labelled(String written) {
        String label = written.strip().toLowerCase(Locale.ROOT);
        String name = NAMES.get(label);
        if (name == null && knownToJava(label)) {
            name = NAMES.get(Charset.forName(label).name().toLowerCase(Locale.ROOT));
        }
        return name == null || !Charset.isSupported(name) ? null : Charset.forName(name);
    }

    private static boolean knownToJava(String label) {
        return LABEL.matcher(label).matches() && Charset.isSupported(label);
    }
}
