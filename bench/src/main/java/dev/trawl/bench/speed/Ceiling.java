package dev.trawl.bench.speed;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Bodies;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.Format;
import dev.trawl.sink.internal.Target;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** The same HTTP client, extraction and output as a search, with no broker, no ledger and no guarantee. */
public final class Ceiling {
    private static final int CONNECTIONS = 32;
    private static final int MAX_BYTES = 20 << 20;

    private Ceiling() {}

    /** Takes the site, the file of URLs, the base URL and the output. */
    public static void main(String[] args) throws Exception {
        Site site = Sites.builtIn(args[0]);
        List<String> urls = Files.readAllLines(Path.of(args[1]));
        String kind = site.kinds().get(0);
        OkHttpClient http = new OkHttpClient.Builder()
                .connectionSpecs(List.of(okhttp3.ConnectionSpec.CLEARTEXT))
                .connectionPool(new ConnectionPool(CONNECTIONS, 1, TimeUnit.MINUTES))
                .build();
        // More parsers than cores would only hold more pages in memory.
        Semaphore cores = new Semaphore(Runtime.getRuntime().availableProcessors());
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        try (Export export = Export.open(
                List.of(Target.file(args[3], Format.CSV, site.name(), "ceiling", Instant.now())),
                site.columns(kind, false),
                new ExportOptions(List.of(), false, false, null, false))) {
            List<Callable<Boolean>> pages = new ArrayList<>();
            for (String url : urls) {
                int place = pages.size();
                pages.add(() -> {
                    ByteBuffer coded = fetch(http, url.replaceFirst("https://[^/]+", args[2]));
                    Extraction.Read read;
                    cores.acquire();
                    try {
                        ByteBuffer body = Bodies.decode(coded, List.of("gzip"), MAX_BYTES);
                        read = (Extraction.Read) site.extract(new Page(
                                url, url, kind, 1, "text/html; charset=utf-8", body, Instant.now(), false, null));
                    } finally {
                        cores.release();
                    }
                    for (Listing listing : read.listings()) {
                        listing.setRank(List.of(place, listing.getRank().get(0)));
                        export.add(listing);
                    }
                    return true;
                });
            }
            for (Future<Boolean> page : threads.invokeAll(pages)) {
                page.get();
            }
            export.finish();
        } finally {
            threads.shutdownNow();
        }
    }

    private static ByteBuffer fetch(OkHttpClient http, String url) throws IOException {
        Request request =
                new Request.Builder().url(url).header("Accept-Encoding", "gzip").build();
        try (Response response = http.newCall(request).execute()) {
            return ByteBuffer.wrap(response.body().bytes());
        }
    }
}
