package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.sink.internal.feed.Search;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A long-running sink's target: a folder that exists, and the names of files from there.
 *
 * @param base a real path
 * @param fixed whether the pattern has no placeholder
 */
record FilePattern(Path base, String pattern, boolean fixed, Format format, boolean gzip) {
    private static final int MAX_NAME_BYTES = 255;

    static FilePattern parse(String name, @Nullable Format asked) throws IOException, OutputException {
        if (name.equals("-") || name.startsWith("/dev/std")) {
            throw notAFile(name);
        }
        Target.File sample = FileNames.parse(name, asked, "site", "id", Instant.EPOCH);
        int placeholder = FileNames.firstPlaceholder(name);
        if (placeholder >= 0) {
            int split = name.lastIndexOf('/', placeholder) + 1;
            Path base = Path.of(name.substring(0, split)).toRealPath();
            return new FilePattern(base, name.substring(split), false, sample.format(), sample.gzip());
        } else if (Files.isDirectory(sample.path())) {
            throw new OutputException(name, "it is a folder. Name a file in it.");
        }
        Path real = Destinations.followLinks(sample.path());
        if (Destinations.isDescriptor(real) || (Files.exists(real) && !Files.isRegularFile(real))) {
            throw notAFile(name);
        }
        return new FilePattern(
                real.resolveSibling(""), real.getFileName().toString(), true, sample.format(), sample.gzip());
    }

    private static IllegalArgumentException notAFile(String name) {
        return new IllegalArgumentException("A sink cannot write to " + name
                + ", since after a crash it must take back its last rows. Name a file, such as rows.jsonl, and follow"
                + " it with tail -F.");
    }

    /**
     * The search's first choice of file is number 0. The others are for when that holds something else.
     *
     * @throws InvalidPathException if the search's id or site makes a name that no file can have
     */
    Path choice(Search search, int number) {
        String name = fixed ? pattern : FileNames.fill(pattern, search.site(), search.id(), search.startedAt());
        if (number > 0 && pattern.contains("{site}")) {
            name = FileNames.marked(name, Integer.toString(number + 1));
        } else if (number > 0) {
            name = FileNames.marked(name, FileNames.safe(search.site()) + (number > 1 ? "-" + number : ""));
        }
        Path file = base.resolve(name).normalize();
        for (Path part = file; part != null && !part.equals(base); part = part.getParent()) {
            if (String.valueOf(part.getFileName()).getBytes(UTF_8).length > MAX_NAME_BYTES) {
                throw new InvalidPathException(name, "the name is too long");
            } else if (!part.equals(file)
                    && Files.exists(part, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isDirectory(part)) {
                throw new InvalidPathException(name, "a file has the name of its folder");
            }
        }
        return file;
    }
}
