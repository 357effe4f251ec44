package dev.trawl.fetch.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.Problems;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import okhttp3.HttpUrl;

/** Fetches one page as a worker would, with no broker. It follows redirects and retries faults, but never a refusal. */
public final class SingleFetch {
    private SingleFetch() {}

    /** The page or its problem. The rate is in requests a second, robots.txt included; 0 means no limit. */
    public static RawPage of(String url, FetchSettings settings, double rate, AddressPolicy policy) {
        Codec.of(PageUrl.class);
        PageUrl page = PageUrl.newBuilder()
                .setPageId("single")
                .setSearchId("single")
                .setUrl(url)
                .setHost(Target.host(HttpUrl.get(url)))
                .setSiteDigest("")
                .setKind("")
                .setFetch(settings)
                .setGapMicros(rate == 0 ? 0 : (long) (TimeUnit.SECONDS.toMicros(1) / rate))
                .build();
        Web web = Web.within(policy);
        CompletableFuture<RawPage> fault = new CompletableFuture<>();
        try (Dispatcher dispatcher = new Dispatcher(web, 1, fault::completeExceptionally)) {
            while (true) {
                CompletableFuture<RawPage> result = new CompletableFuture<>();
                dispatcher.submit(new Job(page, 0, web.now(), 0, result::complete));
                RawPage raw = result.applyToEither(fault, answer -> answer).join();
                Problem problem = raw.getProblem();
                if (problem == null || !prepareNextTry(page, problem)) {
                    return raw;
                }
            }
        }
    }

    private static boolean prepareNextTry(PageUrl page, Problem problem) {
        // A request meant for a mirror never leaves it.
        if (problem.getCause() == Cause.MOVED
                && problem.getLocation() != null
                && page.getFetch().getBaseUrl() == null) {
            String host = Target.host(HttpUrl.get(problem.getLocation()));
            // Headers may hold secrets, which are for the host that the user named.
            page.setFetch(FetchSettings.newBuilder(page.getFetch())
                    .setHeaders(Map.of())
                    .build());
            page.setUrl(problem.getLocation());
            page.setHost(host);
            page.setRedirects(page.getRedirects() + 1);
            return true;
        }
        page.setFaults(page.getFaults() + 1);
        return Problems.isPassingFault(problem.getCause())
                && page.getFaults() <= page.getFetch().getRetries();
    }
}
