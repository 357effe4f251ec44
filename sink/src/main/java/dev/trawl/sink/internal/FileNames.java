package dev.trawl.sink.internal;

import dev.trawl.schemas.internal.Nearest;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the name of an output file means. */
public final class FileNames {
    private static final String ENDINGS =
            "End the name with .csv, .tsv, .json, .jsonl, .xml (each also with .gz) or .avro";
    private static final Set<String> DATABASE_ENDINGS = Set.of("db", "sqlite", "sqlite3");
    private static final Pattern CONNECTION = Pattern.compile("(?i)://|^(jdbc|postgres(ql)?):|password\\s*=|:.*@");
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+]*://");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
    private static final Pattern UNSAFE = Pattern.compile("^[.-]|[^\\p{L}\\p{N}._-]");
    private static final int MAX_FILLED_LENGTH = 100;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private FileNames() {}

    static Target.File parse(String name, @Nullable Format asked, String site, String searchId, Instant time) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("The output's name is empty. Give a file, such as homes.csv.");
        }
        if (isConnection(name)) {
            // Any part after the scheme may be a password.
            Matcher scheme = SCHEME.matcher(name);
            throw unknownKind(scheme.lookingAt() ? "a " + scheme.group() + " address" : "a connection string");
        }
        if (name.endsWith("/")) {
            throw new IllegalArgumentException(
                    "The output " + name + " is a folder. Name a file in it, such as " + name + "homes.csv.");
        }
        boolean gzip = isGzip(name);
        Format format = format(name, ending(gzip ? withoutEnding(name) : name), asked);
        if (gzip && format == Format.AVRO) {
            throw new IllegalArgumentException("An Avro file is compressed already. Leave .gz off " + name + ".");
        }
        try {
            return new Target.File(Path.of(fill(name, site, searchId, time)), format, gzip);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("The output's name is not a file name: " + e.getReason() + ".", e);
        }
    }

    /** Whether it looks like a server's address, and so may hold a password. */
    public static boolean isConnection(String name) {
        return CONNECTION.matcher(name).find();
    }

    /** Where the first placeholder starts, or -1. */
    public static int firstPlaceholder(String name) {
        Matcher found = PLACEHOLDER.matcher(name);
        return found.find() ? found.start() : -1;
    }

    static boolean isGzip(String name) {
        return ending(name).equals("gz");
    }

    /** The name with a word before its ending: homes.csv.gz becomes homes.partial.csv.gz. */
    static String marked(String name, String word) {
        String stem = withoutEnding(isGzip(name) ? withoutEnding(name) : name);
        return stem + "." + word + name.substring(stem.length());
    }

    private static Format format(String name, String ending, @Nullable Format asked) {
        if (DATABASE_ENDINGS.contains(ending)) {
            throw unknownKind(name);
        }
        Format implied = Format.find(ending).orElse(null);
        if (implied != null && asked != null && implied != asked) {
            throw new IllegalArgumentException("The output " + name + " ends in ." + ending + ", but --format is "
                    + asked + ". Change the ending, or leave out --format.");
        } else if (implied != null) {
            return implied;
        } else if (asked != null) {
            return asked;
        } else if (ending.isEmpty() && name.startsWith("/dev/")) {
            return Format.CSV;
        }
        throw new IllegalArgumentException("Unknown kind of output: " + name + ". " + ENDINGS + ", or give --format.");
    }

    private static IllegalArgumentException unknownKind(String what) {
        return new IllegalArgumentException("Unknown kind of output: " + what + ". " + ENDINGS
                + ". A database is a .db file or a postgresql:// URL.");
    }

    public static String fill(String name, String site, String searchId, Instant time) {
        return PLACEHOLDER.matcher(name).replaceAll(found -> switch (found.group(1)) {
            case "site" -> safe(site);
            case "id" -> safe(searchId);
            case "time" -> TIME.format(time);
            default ->
                throw new IllegalArgumentException("Unknown placeholder " + found.group() + " in " + name + ". "
                        + Nearest.hint(found.group(), List.of("{site}", "{id}", "{time}")));
        });
    }

    /** Whoever publishes a request chooses its id, so it must not be able to choose a folder. */
    static String safe(String value) {
        String cut = value.substring(0, Math.min(value.length(), MAX_FILLED_LENGTH));
        return cut.isEmpty() ? "_" : UNSAFE.matcher(cut).replaceAll("_");
    }

    private static String ending(String name) {
        int stem = withoutEnding(name).length();
        return stem == name.length() ? "" : name.substring(stem + 1).toLowerCase(Locale.ROOT);
    }

    private static String withoutEnding(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') ? name.substring(0, dot) : name;
    }
}
