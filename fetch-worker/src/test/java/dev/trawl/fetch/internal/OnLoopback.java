package dev.trawl.fetch.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Bodies;
import dev.trawl.schemas.internal.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.AfterEach;

/** Two sites, and everything of a worker but Kafka. */
abstract class OnLoopback {
    static final AddressPolicy LOOPBACK = AddressPolicy.allowing(List.of("127.0.0.0/8"), Set.of());

    final Site a = new Site();
    final Site b = new Site();

    private final List<Throwable> faults = new CopyOnWriteArrayList<>();
    private final List<Dispatcher> started = new ArrayList<>();
    private Web web;

    Dispatcher dispatcher = newWorker(LOOPBACK, 16);

    /** Later pages go to this worker. */
    final Dispatcher newWorker(AddressPolicy policy, int connections) {
        web = Web.within(policy);
        dispatcher = new Dispatcher(web, connections, faults::add);
        started.add(dispatcher);
        return dispatcher;
    }

    @AfterEach
    void stop() {
        started.forEach(Dispatcher::close);
        a.close();
        b.close();
        assertThat(faults).isEmpty();
    }

    static PageUrl page(String url) {
        HttpUrl parsed = HttpUrl.parse(url);
        Codec.of(PageUrl.class);
        return PageUrl.newBuilder()
                .setPageId(url)
                .setSearchId("search")
                .setUrl(url)
                .setHost(parsed == null ? "none" : Target.host(parsed))
                .setSiteDigest("digest")
                .setKind("results")
                .setFetch(new FetchSettings(null, null, Map.of(), null, 30_000L, 20L << 20, 3))
                .build();
    }

    static PageUrl page(String url, int lane) {
        PageUrl page = page(url);
        page.setLane(lane);
        return page;
    }

    CompletableFuture<RawPage> submit(PageUrl page) {
        CompletableFuture<RawPage> result = new CompletableFuture<>();
        dispatcher.submit(new Job(page, page.getLane(), web.now(), 0, raw -> {
            Codec<RawPage> codec = Codec.of(RawPage.class);
            assertThat(result.complete(codec.decode(codec.encode(raw))))
                    .as("the only result")
                    .isTrue();
        }));
        return result.orTimeout(20, SECONDS);
    }

    RawPage fetch(PageUrl page) {
        return submit(page).join();
    }

    RawPage fetch(String url) {
        return fetch(page(url));
    }

    static String text(RawPage page) throws Bodies.UnreadableException {
        return UTF_8.decode(Bodies.decode(page.getBody(), page.getBodyEncodings(), 20 << 20))
                .toString();
    }

    static void assertProblem(RawPage page, Cause cause, String words) {
        assertThat(page.getProblem()).isNotNull();
        assertThat(page.getProblem().getMessage()).contains(words);
        assertThat(page.getProblem().getCause()).isEqualTo(cause);
    }
}
