package dev.trawl.app;

import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The note in a data folder of a search whose rows have not been written yet. Running the same search again finds it.
 *
 * @param digest stands for the whole request
 * @param demoPort where its pages expect the demo portal, or 0
 */
record Unfinished(String digest, String id, int demoPort) {
    private static final String FILE = "unfinished-search";
    private static final Pattern LINE = Pattern.compile("1 (\\p{XDigit}+) (\\S+) (\\d{1,5})\\s*");

    static Optional<Unfinished> in(DataFolder folder) throws IOException {
        Path file = folder.root().resolve(FILE);
        Matcher line = LINE.matcher(Files.exists(file) ? Files.readString(file) : "");
        return line.matches()
                ? Optional.of(new Unfinished(line.group(1), line.group(2), Integer.parseInt(line.group(3))))
                : Optional.empty();
    }

    static String digest(SearchRequest request, boolean demo, String topicPrefix) {
        // By name, and with no empty option, so that an option added later does not change an older search's digest.
        Map<String, String> options = new TreeMap<>();
        request.getSchema().getFields().forEach(field -> {
            Object value = request.get(field.pos());
            String text = String.valueOf(value instanceof Map<?, ?> map ? new TreeMap<>(map) : value);
            if (!Set.of("null", "false", "[]", "{}").contains(text)) {
                options.put(field.name(), text);
            }
        });
        return Digests.sha256(demo + " " + topicPrefix + " " + options);
    }

    void write(DataFolder folder) throws IOException {
        Path next = Files.writeString(
                folder.root().resolve(FILE + ".new"), "1 " + digest + " " + id + " " + demoPort + "\n");
        Files.move(next, folder.root().resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
    }

    static void clear(DataFolder folder) throws IOException {
        Files.deleteIfExists(folder.root().resolve(FILE));
    }
}
