package dev.trawl.sites.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.internal.Digests;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.yaml.Node;
import dev.trawl.sites.internal.yaml.YamlReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Where site definitions come from: the class path, a file, or text. */
public final class Sites {
    private static final List<String> NAMES = Stream.of(
                    "rightmove", "books", "quotes", "brickset", "olx", "meetup", "imdb", "schema-org")
            .filter(name -> Sites.class.getResource(name + ".yaml") != null)
            .toList();
    private static final Map<String, Site> BUILT_IN = new ConcurrentHashMap<>();

    private Sites() {}

    /** The built-in sites. */
    public static List<String> names() {
        return NAMES;
    }

    public static Site builtIn(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        if (!NAMES.contains(key)) {
            throw new BadInputException("Unknown site \"" + name + "\". " + Nearest.hint(name, NAMES));
        }
        return BUILT_IN.computeIfAbsent(key, unused -> parse(resource(key), key + ".yaml"));
    }

    public static Optional<Site> builtInByDigest(String digest) {
        return NAMES.stream()
                .filter(name -> Digests.sha256(resource(name)).equals(digest))
                .findFirst()
                .map(Sites::builtIn);
    }

    /** A built-in site, or the file at a path, which is whatever has a dot or a slash. Workers must not call this. */
    public static Site load(String nameOrPath) {
        if (nameOrPath.chars().noneMatch(c -> c == '.' || c == '/' || c == '\\')) {
            return builtIn(nameOrPath);
        }
        if (!Files.exists(Path.of(nameOrPath))) {
            throw new BadInputException("There is no site definition at " + nameOrPath + ". The built-in sites are: "
                    + String.join(", ", NAMES) + ".");
        }
        return parse(TextFiles.read(Path.of(nameOrPath), YamlReader.MAX_LENGTH), nameOrPath);
    }

    /** Compiles a definition. Errors start with the source's name and the line. */
    public static Site parse(String yamlText, String sourceName) {
        return compile(YamlReader.read(yamlText, sourceName), yamlText);
    }

    /** Compiles a definition that is already read from this text. */
    public static Site compile(Node root, String text) {
        return new Site(root, text);
    }

    private static String resource(String name) {
        String file = name + ".yaml";
        try (InputStream in = Objects.requireNonNull(Sites.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
