package dev.trawl.sites.internal.field;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.schemas.Listing;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Reads small pages with a definition of one kind. */
final class Shop {
    static final String URL = "https://shop.example/tea/";
    static final Path ROOT = Path.of(System.getProperty("trawl.root"));

    private Shop() {}

    static Site site(String top, String kind) {
        return Sites.parse(
                "name: shop\nstart: " + URL + "\n" + top + "\npages:\n  page:\n" + kind.indent(4), "shop.yaml");
    }

    static Extraction extract(Site site, String url, String type, byte[] body) {
        return site.extract(new Page(url, url, null, 1, type, ByteBuffer.wrap(body), Instant.EPOCH, false, null));
    }

    static List<Listing> listings(Extraction extraction) {
        assertThat(extraction).isInstanceOf(Extraction.Read.class);
        return ((Extraction.Read) extraction).listings();
    }

    static List<Listing> listings(String kind, String body) {
        return listings(extract(site("", kind), URL, null, body.getBytes(UTF_8)));
    }

    static String problem(String kind, String body) {
        Extraction extraction = extract(site("", kind), URL, null, body.getBytes(UTF_8));
        assertThat(extraction).isInstanceOf(Extraction.Unreadable.class);
        return ((Extraction.Unreadable) extraction).problem().getMessage();
    }

    static Path shared(String name) {
        Path path = ROOT.resolve("../shared/data").resolve(name);
        assumeTrue(Files.exists(path), "The saved pages are not at " + path);
        return path;
    }
}
