package dev.trawl.sink.internal;

import dev.trawl.sink.internal.feed.Search;
import java.io.IOException;
import java.nio.file.Files;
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

    /** The search's first choice of file is number 0. The others are for when that holds something else. */
    Path choice(Search search, int number) {
        String name = fixed ? pattern : FileNames.fill(pattern, search.site(), search.id(), search.startedAt());
        if (number > 0 && pattern.contains("{site}")) {
            name = FileNames.marked(name, Integer.toString(number + 1));
        } else if (number > 0) {
            name = FileNames.marked(name, FileNames.safe(search.site()) + (number > 1 ? "-" + number : ""));
        }
        return base.resolve(name).normalize();
    }
}
