package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Digests;
import dev.trawl.schemas.internal.producer.RunBegins;
import dev.trawl.schemas.internal.producer.RunEnds;
import dev.trawl.schemas.internal.producer.RunReport;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.TrackWork;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.request.SearchSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What passes between the ledger and the tracker as a tracked search starts and ends. */
final class TrackedRuns {
    private static final Map<String, String> LIMITS = new TreeMap<>(Map.of(
            "pages",
            "--pages",
            "max_pages",
            "--max-pages",
            "max_depth",
            "--max-depth",
            "max_listings",
            "--max-listings",
            "timeout",
            "--timeout"));

    private TrackedRuns() {}

    static void begin(SearchTotals totals, SearchRequest request, SearchSpec spec, Ledger.Effects effects) {
        String track = request.getTrack();
        if (track == null) {
            return;
        }
        totals.getStatus().setTrack(track);
        totals.setTracking(true);
        totals.setOneStart(spec.plan().starts().size() == 1);
        Set<String> ignored = spec.site().volatileFields();
        List<String> compared = spec.plan().columns().stream()
                .map(Column::getName)
                .filter(name -> !name.equals("fetched_at") && !ignored.contains(name))
                .toList();
        // A search's filters are all in its start URLs.
        String signature = Digests.sha256(spec.plan().starts().stream()
                .map(start -> Urls.canonical(start.getUrl()))
                .sorted()
                .distinct()
                .collect(Collectors.joining("\n", spec.site().name() + " " + spec.details() + "\n", "")));
        effects.track(
                track,
                new TrackWork(
                        totals.getStatus().getId(),
                        new RunBegins(
                                signature, request.getAfresh(), spec.site().digest(), compared, List.copyOf(ignored))));
    }

    /** The search is final only once its changes are all written, so until then it is published as running. */
    static void end(SearchTotals totals, Ledger.Effects effects) {
        SearchStatus status = totals.getStatus();
        long expected = totals.getOneStart()
                ? requireNonNullElse(status.getTotalResults(), 0L)
                        - status.getDropped().getOrDefault("drop rule", 0L)
                : 0;
        boolean hasRows = status.getState() == SearchState.COMPLETE || status.getState() == SearchState.PARTIAL;
        effects.track(
                requireNonNull(status.getTrack()),
                new TrackWork(status.getId(), new RunEnds(hasRows, incomplete(totals), expected)));
        effects.status(SearchStatus.newBuilder(status)
                .setState(SearchState.RUNNING)
                .setReason(null)
                .build());
    }

    static void apply(RunReport report, SearchTotals totals) {
        SearchStatus status = totals.getStatus();
        totals.setTracking(false);
        status.setChanges(report.getChanges());
        if (report.getWarning() != null) {
            status.getWarnings().add(report.getWarning());
        }
        if (report.getRefusal() != null) {
            // The tracker has let none of its pages through.
            status.setState(SearchState.REJECTED);
            status.setReason(report.getRefusal());
            status.setPagesTotal(0L);
            status.setPagesSkipped(0L);
        }
    }

    private static @Nullable String incomplete(SearchTotals totals) {
        SearchStatus status = totals.getStatus();
        for (Map.Entry<String, String> limit : LIMITS.entrySet()) {
            if (status.getDropped().containsKey(limit.getKey())) {
                return "it stopped at " + limit.getValue();
            }
        }
        if (status.getState() != SearchState.COMPLETE || status.getPagesDone() < status.getPagesTotal()) {
            return "some pages were not read";
        } else if (status.getDropped().keySet().stream().anyMatch(reason -> reason.startsWith("no "))) {
            return "some items could not be read";
        }
        return requireNonNullElse(status.getReachableResults(), 0L) < requireNonNullElse(status.getTotalResults(), 0L)
                ? "the site does not show all of its results"
                : null;
    }
}
