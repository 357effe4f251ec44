package dev.trawl.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.trawl.app.demo.DemoPortal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** The pages that are served, gzipped: the saved real ones where they are present, and otherwise made-up ones as large. */
final class Pages {
    static final Path SAVED =
            Path.of(System.getProperty("trawl.root"), "..", "shared", "data").normalize();

    private static final int CATALOGUE_PAGES = 50;
    private static final int BOOK_PAGE_BYTES = 51_000;
    private static final int HOME_PAGE_BYTES = 1_700_000;

    private record Homes(String file, String search) {}

    private static final List<Homes> HOMES = List.of(
            new Homes("search-2026-cambridge-sale", "property-for-sale/find.html?locationIdentifier=REGION%5E274"),
            new Homes("search-2025-lincolnshire-sale", "property-for-sale/find.html?locationIdentifier=REGION%5E61310"),
            new Homes("search-2026-cambridge-rent", "property-to-rent/find.html?locationIdentifier=REGION%5E274"));

    private Pages() {}

    static boolean areReal() {
        return Files.isDirectory(SAVED.resolve("books")) && Files.isDirectory(SAVED.resolve("rightmove"));
    }

    /** Copies of the catalogue under different folders. Its links are relative, so every copy's rows are different. */
    static List<String> bookUrls(int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> "https://books.toscrape.com/copy-" + n / CATALOGUE_PAGES + "/catalogue/page-"
                        + (n % CATALOGUE_PAGES + 1) + ".html")
                .toList();
    }

    /** Three pages in turn, so all but their first rows are repeats. */
    static List<String> homeUrls(int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> "https://www.rightmove.co.uk/"
                        + HOMES.get(n % HOMES.size()).search() + "&file=" + n % HOMES.size() + "&copy=" + n)
                .toList();
    }

    static void write(Path root) throws IOException {
        Random random = new Random(1);
        for (int page = 1; page <= CATALOGUE_PAGES; page++) {
            String name = "catalogue/page-" + page + ".html";
            gzip(
                    root.resolve(name + ".gz"),
                    areReal() ? Files.readString(SAVED.resolve("books/site/" + name)) : catalogue(page, random));
        }
        for (int i = 0; i < HOMES.size(); i++) {
            Homes homes = HOMES.get(i);
            gzip(
                    root.resolve("homes-" + i + ".html.gz"),
                    areReal()
                            ? Files.readString(SAVED.resolve("rightmove/" + homes.file() + ".html"))
                            : results(homes.search(), random));
        }
    }

    private static String catalogue(int page, Random random) {
        StringBuilder books = new StringBuilder("<ol class=row>");
        for (int book = 20 * page; book < 20 * page + 20; book++) {
            books.append("""
                    <li><article class=product_pod><img src="../covers/%1$s.jpg"><p class="star-rating %2$s"></p>
                    <h3><a href="volume_%1$s/index.html" title="Volume %1$s">Vol...</a></h3>
                    <p class=price_color>£%3$s.99</p><p class=availability> In stock </p></article></li>
                    """.formatted(book, List.of("One", "Three", "Five").get(book % 3), random.nextInt(60)));
        }
        books.append("</ol><ul><li class=current>Page " + page + "</li>");
        if (page < CATALOGUE_PAGES) {
            books.append("<li class=next><a href=page-" + (page + 1) + ".html>next</a></li>");
        }
        return padded(books + "</ul>", BOOK_PAGE_BYTES, random);
    }

    private static String results(String search, Random random) throws IOException {
        try (DemoPortal portal = DemoPortal.start();
                InputStream in =
                        URI.create(portal.baseUrl() + "/" + search).toURL().openStream()) {
            return padded(new String(in.readAllBytes(), UTF_8), HOME_PAGE_BYTES, random);
        }
    }

    private static String padded(String content, int length, Random random) {
        StringBuilder page = new StringBuilder("<!doctype html><meta charset=utf-8><title>Made up</title>");
        while (page.length() + content.length() < length) {
            page.append("<div class=menu-%s><a href=/section/%s>A section that the reader may like to visit</a></div>\n"
                    .formatted(random.nextInt(100), random.nextInt(100_000)));
        }
        return page + content;
    }

    private static void gzip(Path file, String page) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(page.getBytes(UTF_8));
        }
    }
}
