package dev.trawl.sites.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Takes a definition through pages at hand, with no broker, and fails at the first page that it cannot read. */
final class Crawl {
    static final Path ROOT = Path.of(System.getProperty("trawl.root"));

    private Crawl() {}

    static List<Listing> of(Site site, Map<String, String> filters, boolean details, Function<String, byte[]> web) {
        Deque<Link> waiting =
                new ArrayDeque<>(site.plan(filters, List.of(), details).starts());
        Set<String> seen = new HashSet<>();
        List<Listing> listings = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Link link = waiting.poll();
            String url = link.getUrl();
            if (seen.add(Urls.canonical(url))) {
                int number = link.getRole() == LinkRole.NEXT ? link.getPosition() : 1;
                ByteBuffer body = ByteBuffer.wrap(Objects.requireNonNull(web.apply(url), url));
                Extraction.Read read = Pages.read(site.extract(new Page(
                        url, url, link.getKind(), number, null, body, Instant.EPOCH, details, link.getCarried())));
                listings.addAll(read.listings());
                waiting.addAll(read.links());
            }
        }
        return listings;
    }

    static Extraction page(Site site, String url, String kind, int number, String body) {
        ByteBuffer bytes = ByteBuffer.wrap(body.getBytes(UTF_8));
        return site.extract(new Page(url, url, kind, number, null, bytes, Instant.EPOCH, false, null));
    }

    /** As the parse command reads a file, with nothing known of it but perhaps its URL. */
    static Extraction file(Site site, String url, byte[] body) {
        return site.extract(new Page(url, url, null, 1, null, ByteBuffer.wrap(body), Instant.EPOCH, false, null));
    }

    static Path saved(String name) {
        Path data = ROOT.resolve("../shared/data");
        assumeTrue(Files.isDirectory(data), "The saved pages are not at " + data);
        return data.resolve(name);
    }

    static Function<String, byte[]> folder(Path site) {
        return url -> {
            Path file = site.resolve(URI.create(url).getPath().substring(1));
            return bytes(Files.isDirectory(file) ? file.resolve("index.html") : file);
        };
    }

    static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<JsonNode> json(Path file) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(bytes(file))
                .readAll();
    }

    static String text(Listing listing, String column) {
        return Objects.toString(Listings.get(listing, column), "");
    }

    static String tidy(JsonNode value) {
        return value.asText("").replaceAll("(?U)\\s+", " ").strip();
    }

    static List<String> texts(JsonNode values) {
        List<String> texts = new ArrayList<>();
        (values.isArray() ? values : List.of(values)).forEach(value -> texts.add(tidy(value)));
        return texts;
    }

    static List<String> urls(Extraction extraction) {
        return Pages.read(extraction).links().stream().map(Link::getUrl).toList();
    }

    static String names(List<Column> columns) {
        return String.join(" ", columns.stream().map(Column::getName).toList());
    }
}
