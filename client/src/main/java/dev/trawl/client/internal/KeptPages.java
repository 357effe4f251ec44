package dev.trawl.client.internal;

import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import dev.trawl.sites.internal.Urls;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Where the raw pages of an earlier search are on their topic. It holds their addresses, and reads their bodies on demand. */
final class KeptPages {
    /** The record with a URL's latest body. */
    private record Place(int partition, long offset, Instant fetchedAt) {}

    private final Cluster cluster;
    private final SearchStatus search;
    private final String prefix;
    private final Map<String, Place> bodies = new HashMap<>();

    /** Each page that the search asked for and that was there or unchanged, by its canonical URL. */
    final Map<String, PageUrl> pages = new HashMap<>();

    /** The pages whose fetching failed in the end. */
    final Map<String, PageFailure> failures = new LinkedHashMap<>();

    KeptPages(Cluster cluster, SearchStatus search) {
        this.cluster = cluster;
        this.search = search;
        prefix = search.getId() + ":";
        TopicReader.readAll(cluster, Topic.RAW_PAGES, record -> {
            // A tracked search relies on its earlier runs for the pages that had not changed.
            if (isOwn(record) || search.getTrack() != null) {
                Records.decode(cluster, record, RawPage.class).ifPresent(raw -> note(record, raw));
            }
        });
    }

    private boolean isOwn(ConsumerRecord<String, byte[]> record) {
        return record.key() != null && record.key().startsWith(prefix);
    }

    private void note(ConsumerRecord<String, byte[]> record, RawPage raw) {
        PageUrl page = raw.getPage();
        boolean own = isOwn(record);
        if (!own
                && !(Objects.equals(page.getTrack(), search.getTrack())
                        && raw.getFetchedAt().isBefore(search.getStartedAt()))) {
            return;
        }
        String url = Urls.canonical(page.getUrl());
        Problem problem = raw.getProblem();
        if (problem == null && raw.getStatus() != 304) {
            bodies.merge(
                    url,
                    new Place(record.partition(), record.offset(), raw.getFetchedAt()),
                    (known, other) -> other.fetchedAt().isAfter(known.fetchedAt()) ? other : known);
        }
        if (own && problem == null) {
            pages.put(url, page);
        } else if (own && problem != null) {
            failures.put(
                    page.getPageId(),
                    new PageFailure(
                            page.getUrl(),
                            Problems.finalResult(problem.getCause()),
                            problem.getCause(),
                            problem.getMessage()));
        }
    }

    /** How many of the search's pages are no longer on the topic. */
    long expired() {
        Set<String> found = new HashSet<>(failures.keySet());
        pages.values().forEach(page -> found.add(page.getPageId()));
        long bodiless =
                pages.keySet().stream().filter(url -> !bodies.containsKey(url)).count();
        return bodiless + Math.max(0, search.getPagesDone() + search.getPagesFailed() - unasked() - found.size());
    }

    /** The pages that ended with no request, and so never had a raw page. */
    private long unasked() {
        long[] count = {0};
        outcomes(outcome -> count[0] += !outcome.getDispatched() && outcome.getResult() != PageResult.SKIPPED ? 1 : 0);
        return count[0];
    }

    void outcomes(java.util.function.Consumer<PageOutcome> action) {
        TopicReader.readKey(
                cluster,
                Topic.PAGE_OUTCOMES,
                search.getId(),
                record -> Records.decode(cluster, record, PageOutcome.class).ifPresent(action));
    }

    boolean has(String url) {
        return bodies.containsKey(url);
    }

    /** Gives the action each of these canonical URLs that has a body, with its raw page. */
    void read(Set<String> urls, BiConsumer<String, RawPage> action) {
        Map<List<Long>, String> wanted = new HashMap<>();
        bodies.forEach((url, place) -> {
            if (urls.contains(url)) {
                wanted.put(List.of((long) place.partition(), place.offset()), url);
            }
        });
        if (wanted.isEmpty()) {
            return;
        }
        TopicReader.readAll(cluster, Topic.RAW_PAGES, record -> {
            String url = wanted.get(List.of((long) record.partition(), record.offset()));
            if (url != null) {
                action.accept(url, cluster.decode(RawPage.class, record.value()));
            }
        });
    }
}
