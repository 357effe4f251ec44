package dev.trawl.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A query string, read as the real site reads one: a repeated parameter has its first value, and a value that the site
 * does not know is dropped without a word.
 */
final class Query {
    private final Map<String, String> values = new HashMap<>();
    private boolean wrongCase;

    /** The server has refused any query with a broken escape. */
    Query(@Nullable String raw) {
        for (String pair : (raw == null ? "" : raw).split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2) {
                values.putIfAbsent(URLDecoder.decode(parts[0], UTF_8), URLDecoder.decode(parts[1], UTF_8));
            }
        }
    }

    /** Whether a value read so far was a known one in the wrong letter case. */
    boolean hasWrongCase() {
        return wrongCase;
    }

    String text(String name) {
        return values.getOrDefault(name, "");
    }

    @Nullable
    Integer number(String name, int min, int max) {
        try {
            int number = Integer.parseInt(text(name));
            return number < min || number > max ? null : number;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** The known values of a comma-joined list. */
    List<String> choices(String name, List<String> known) {
        Set<String> chosen = new LinkedHashSet<>();
        for (String value : text(name).split(",", -1)) {
            if (known.contains(value)) {
                chosen.add(value);
            } else if (known.stream().anyMatch(value::equalsIgnoreCase)) {
                wrongCase = true;
            }
        }
        return List.copyOf(chosen);
    }

    Optional<String> choice(String name, String... known) {
        return choices(name, List.of(known)).stream().findFirst();
    }
}
