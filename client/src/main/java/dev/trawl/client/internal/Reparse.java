package dev.trawl.client.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Bodies;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Pages;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Urls;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Runs a definition over the raw pages that an earlier search left. It has no way to reach a site. */
public final class Reparse {
    /**
     * What came of it.
     *
     * @param failures the pages that could not be read, now or when they were fetched
     * @param missing links that the search did not have, and for which there is no page
     */
    public record Result(long read, long expired, List<PageFailure> failures, List<String> missing) {
        public boolean isWhole() {
            return expired == 0
                    && missing.isEmpty()
                    && failures.stream().allMatch(each -> each.getResult() == PageResult.SKIPPED);
        }
    }

    private final Site site;
    private final Cluster cluster;
    private final KeptPages kept;

    /** The listings that wait for their own page, by its canonical URL. */
    private final Map<String, List<Listing>> cards = new HashMap<>();

    private final Map<String, String> links = new LinkedHashMap<>();
    private final List<PageFailure> failures = new ArrayList<>();
    private long read;

    public Reparse(Cluster cluster, SearchStatus search, Site site) {
        this.site = site;
        this.cluster = cluster;
        try {
            kept = new KeptPages(cluster, search);
        } catch (KafkaException e) {
            throw Connection.explain(cluster, e);
        }
    }

    /** Empty if none of the search's pages is left. */
    public List<Column> columns() {
        Map<String, Column> columns = new LinkedHashMap<>();
        kept.pages.values().stream()
                .filter(page -> page.getCarried() == null)
                .sorted(Comparator.comparingInt(PageUrl::getDepth))
                .map(page ->
                        Map.entry(requireNonNullElse(kind(page), site.kinds().get(0)), page.getDetails()))
                .distinct()
                .forEach(kind -> site.columns(kind.getKey(), kind.getValue())
                        .forEach(column -> columns.putIfAbsent(column.getName(), column)));
        return List.copyOf(columns.values());
    }

    public Result run(java.util.function.Consumer<Listing> output) {
        try {
            Set<String> results = kept.pages.entrySet().stream()
                    .filter(page -> page.getValue().getCarried() == null)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            kept.read(results, (url, raw) -> extract(requireNonNull(kept.pages.get(url)), raw, output));
            kept.read(Set.copyOf(cards.keySet()), (url, raw) -> {
                for (Listing card : requireNonNull(cards.remove(url))) {
                    PageUrl page = PageUrl.newBuilder(raw.getPage())
                            .setSearchId(card.getSearchId())
                            .build();
                    page.setCarried(card);
                    if (!extract(page, raw, output)) {
                        output.accept(card);
                    }
                }
            });
            cards.values().forEach(waiting -> waiting.forEach(output));
            return new Result(read, kept.expired(), allFailures(), missing());
        } catch (KafkaException e) {
            throw Connection.explain(cluster, e);
        }
    }

    private boolean extract(PageUrl page, RawPage raw, java.util.function.Consumer<Listing> output) {
        Extraction extraction;
        try {
            extraction = site.extract(new Page(
                    page.getUrl(),
                    raw.getFinalUrl(),
                    kind(page),
                    page.getNumber(),
                    Pages.header(raw, "content-type"),
                    Bodies.decode(
                            raw.getBody(),
                            raw.getBodyEncodings(),
                            page.getFetch().getMaxPageBytes()),
                    raw.getFetchedAt(),
                    page.getDetails(),
                    page.getCarried()));
        } catch (Bodies.UnreadableException e) {
            extraction = new Extraction.Unreadable(e.problem());
        }
        if (!(extraction instanceof Extraction.Read found)) {
            Problem problem = ((Extraction.Unreadable) extraction).problem();
            failures.add(new PageFailure(page.getUrl(), PageResult.FAILED, problem.getCause(), problem.getMessage()));
            return false;
        }
        read++;
        Pages.place(page, found.listings(), found.links());
        found.listings().forEach(output);
        for (Link link : found.links()) {
            String url = Urls.canonical(link.getUrl());
            if (!kept.has(url)) {
                links.putIfAbsent(url, link.getUrl());
            }
            if (link.getCarried() != null) {
                cards.computeIfAbsent(url, unused -> new ArrayList<>()).add(link.getCarried());
            }
        }
        return true;
    }

    /** Null where the definition has no such kind any more, so that the page tells its own. */
    private @Nullable String kind(PageUrl page) {
        return site.kinds().contains(page.getKind()) ? page.getKind() : null;
    }

    /** Failed requests, less those that a later attempt or a redirect made good, and those past the last page. */
    private List<PageFailure> allFailures() {
        Map<String, PageFailure> unfetched = new LinkedHashMap<>(kept.failures);
        kept.pages.values().forEach(page -> unfetched.remove(page.getPageId()));
        kept.outcomes(outcome -> {
            if (outcome.getResult() == PageResult.DONE) {
                unfetched.remove(outcome.getPage().getPageId());
            }
        });
        return Stream.concat(failures.stream(), unfetched.values().stream()).toList();
    }

    /** The links that the search found too were left out by its own limits, or have expired. */
    private List<String> missing() {
        kept.outcomes(outcome -> outcome.getLinks().forEach(link -> links.remove(Urls.canonical(link.getUrl()))));
        return List.copyOf(links.values());
    }
}
