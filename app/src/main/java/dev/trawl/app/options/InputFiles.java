package dev.trawl.app.options;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.TextFiles;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.request.SearchSpec;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** The lists and settings that users keep in files. */
final class InputFiles {
    private static final int MAX_URL_LIST_BYTES = 64 << 20;
    private static final int MAX_PROPERTIES_BYTES = 1 << 20;

    private InputFiles() {}

    /** One URL a line. Blank lines and comments are passed over. */
    static List<String> urls(Path file) {
        List<String> urls = new ArrayList<>();
        Iterator<String> lines =
                TextFiles.read(file, MAX_URL_LIST_BYTES).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = clean(lines.next());
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            try {
                urls.add(Urls.checked(line));
            } catch (BadInputException e) {
                throw new BadInputException(file + ":" + number + ": " + e.getMessage());
            }
            if (urls.size() > SearchSpec.MAX_START_URLS) {
                throw new BadInputException(file + " has more than " + SearchSpec.MAX_START_URLS
                        + " URLs. Split it into several searches.");
            }
        }
        if (urls.isEmpty()) {
            throw new BadInputException(file + " has no URLs. Write one a line.");
        }
        return urls;
    }

    /** Takes off what editors and spreadsheets add: odd spaces, a comment, and the quotes round a cell. */
    private static String clean(String line) {
        String text = line.replace('\u00a0', ' ')
                .replace("\u200b", "")
                .replace("\ufeff", "")
                .replace('\t', ' ')
                .strip();
        int comment = text.indexOf(" #");
        text = comment < 0 ? text : text.substring(0, comment).strip();
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1)
                : text;
    }

    static Map<String, String> properties(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFiles.read(file, MAX_PROPERTIES_BYTES)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, String> settings = new HashMap<>();
        properties.forEach((key, value) -> settings.put((String) key, ((String) value).strip()));
        return settings;
    }
}
