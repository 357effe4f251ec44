package dev.trawl.app.terminal;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.client.internal.Reparse;
import dev.trawl.schemas.ChangeKind;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.sink.internal.Export;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a command says when it ends. */
public final class Summary {
    private static final Map<String, String> DROP_REASONS = Map.of(
            "off_site", "links to other sites",
            "max_depth", "links past --max-depth",
            "max_pages", "links past --max-pages",
            "max_listings", "links past --max-listings",
            "timeout", "links found after --timeout",
            "pages", "pages past --pages");

    private static final int MAX_LISTED = 50;
    private static final int FILLED_WIDTH = 65;

    private final StringBuilder text = new StringBuilder();

    private Summary(String headline) {
        text.append(headline).append('\n');
    }

    public static void ofFinished(Terminal terminal, SearchStatus status, Export.Result result) {
        listFailures(terminal, status);
        if (status.getReason() != null) {
            terminal.warn(status.getReason());
        }
        if (result.pipeClosed() && result.written().isEmpty()) {
            return;
        }
        String headline = status.getState() != SearchState.COMPLETE
                ? "Partial: some pages are missing."
                : result.shortfall().refused() > 0
                        ? "Partial: a store refused some rows."
                        : result.rows() == 0 ? "Complete: nothing matches this search." : "Complete.";
        terminal.note(new Summary(headline)
                .search(status)
                .result(result, terminal)
                .text
                .toString());
        coverage(status, result).ifPresent(terminal::note);
    }

    public static void ofInterrupted(Terminal terminal, @Nullable SearchStatus status, Export.Result result) {
        boolean cancelled = status != null && status.getState() == SearchState.CANCELLED;
        Summary summary = new Summary((cancelled ? "Cancelled" : "Interrupted")
                + (result.written().isEmpty()
                        ? "."
                        : ". The rows so far are in " + String.join(", ", result.written()) + "."));
        if (status != null) {
            listFailures(terminal, status);
            summary.search(status);
        }
        terminal.report(summary.result(result, terminal).text.toString());
    }

    public static void ofFailed(Terminal terminal, SearchStatus status) {
        listFailures(terminal, status);
        if (status.getState() == SearchState.REJECTED) {
            terminal.report("The search was rejected. " + status.getReason());
            return;
        }
        if (status.getReason() != null && status.getFailures().isEmpty()) {
            terminal.report(status.getReason());
        }
        terminal.report("Failed: no listings could be read, so nothing was written.");
    }

    public static void ofFiles(Terminal terminal, int read, int failed, Export.Result result) {
        if (!result.pipeClosed()) {
            Summary summary = new Summary(
                    failed > 0
                            ? "Partial: some pages could not be read."
                            : result.shortfall().refused() > 0 ? "Partial: a store refused some rows." : "Complete.");
            terminal.note(summary.row("Pages", read + " read, " + failed + " failed")
                    .result(result, terminal)
                    .text
                    .toString());
        }
    }

    /** With no result, no page could be read and nothing was written. */
    public static void ofReparse(Terminal terminal, Reparse.Result pages, Export.@Nullable Result result) {
        pages.failures().stream().limit(MAX_LISTED).forEach(failure -> terminal.report(describe(failure)));
        pages.missing().stream()
                .limit(MAX_LISTED)
                .forEach(url -> terminal.report("There is no page for the new link " + url));
        Summary summary = new Summary(
                        result == null
                                ? "Failed: none of the search's pages could be read, so nothing was written."
                                : pages.isWhole()
                                        ? "Complete."
                                        : "Partial: some pages are missing. Search again to get them.")
                .row(
                        "Pages",
                        number(pages.read()) + " read, "
                                + number(pages.failures().size()) + " unread, " + number(pages.expired()) + " expired");
        if (!pages.missing().isEmpty()) {
            summary.row("No page", count(pages.missing().size(), "new link"));
        }
        if (result != null) {
            summary.result(result, terminal);
        }
        if (result != null && pages.isWhole()) {
            terminal.note(summary.text.toString());
        } else {
            terminal.report(summary.text.toString());
        }
    }

    static String ofStatus(SearchStatus status) {
        Summary summary =
                new Summary("Search " + status.getId() + " of " + status.getSite() + " is " + status.getState() + ".");
        if (status.getReason() != null) {
            summary.row("Reason", status.getReason());
        }
        summary.search(status);
        if (status.getState() == SearchState.RUNNING) {
            summary.row(
                    "Open",
                    count(
                            status.getPagesTotal()
                                    - status.getPagesDone()
                                    - status.getPagesFailed()
                                    - status.getPagesSkipped(),
                            "page"));
        }
        summary.row("Listings", number(status.getListings()) + ", repeats included")
                .row("Started", status.getStartedAt().toString())
                .row("Updated", status.getUpdatedAt().toString());
        status.getWarnings().forEach(warning -> summary.row("Warning", warning));
        return summary.text.toString();
    }

    static String describe(PageFailure failure) {
        return failure.getUrl()
                + (failure.getResult() == PageResult.SKIPPED ? " was skipped: " : " failed: ")
                + failure.getMessage();
    }

    private static void listFailures(Terminal terminal, SearchStatus status) {
        for (PageFailure failure : status.getFailures()) {
            terminal.report(describe(failure));
        }
        long listed = status.getFailures().stream()
                .filter(failure -> failure.getResult() == PageResult.FAILED)
                .count();
        if (status.getPagesFailed() > listed) {
            terminal.report(count(status.getPagesFailed() - listed, "more page")
                    + " failed. With --bootstrap or --data-dir, trawl failures " + status.getId() + " lists them all.");
        }
    }

    /** Says so when the site has results that the rows lack. */
    private static Optional<String> coverage(SearchStatus status, Export.Result result) {
        Long total = status.getTotalResults();
        if (total == null) {
            return Optional.empty();
        }
        long reachable = requireNonNullElse(status.getReachableResults(), total);
        List<String> advice = new ArrayList<>();
        if (status.getDropped().containsKey("pages")) {
            advice.add("Use --pages all for more.");
        } else if (status.getMaxListings() != null
                && result.rows() >= status.getMaxListings()
                && result.rows() < total) {
            advice.add("Raise --max-listings for more.");
        }
        if (status.getParts() > 0) {
            advice.add("It was split into " + count(status.getParts(), "part") + " to get past the site's cap.");
        } else if (reachable < total) {
            advice.add(
                    "It shows at most " + number(reachable)
                            + " of them in one search. To get them all, use --pages all where the site's definition can split a search, or else search narrower ranges, such as of price.");
        }
        return advice.isEmpty()
                ? Optional.empty()
                : Optional.of("The site has " + count(total, "result") + ", and this search got "
                        + number(result.rows()) + ". " + String.join(" ", advice));
    }

    private Summary search(SearchStatus status) {
        if (status.getPlace() != null) {
            row("Place", status.getPlace());
        }
        row(
                "Pages",
                number(status.getPagesDone()) + " read, " + number(status.getPagesFailed()) + " failed"
                        + (status.getPagesSkipped() > 0 ? ", " + number(status.getPagesSkipped()) + " skipped" : "")
                        + (status.getRetries() > 0 ? ", " + number(status.getRetries()) + " tried again" : ""));
        if (status.getPagesUnchanged() > 0) {
            row("Unchanged", count(status.getPagesUnchanged(), "page") + ", kept from the last run");
        }
        if (status.getTrack() != null
                && (status.getState() == SearchState.COMPLETE || status.getState() == SearchState.PARTIAL)) {
            row("Changes", changes(status));
        }
        String dropped = new TreeMap<>(status.getDropped())
                .entrySet().stream()
                        .filter(entry -> !entry.getKey().equals("repeated_link")
                                && !(entry.getKey().equals("pages") && status.getTotalResults() != null))
                        .map(entry -> DROP_REASONS.getOrDefault(
                                        entry.getKey(), entry.getKey().replace('_', ' ')) + ": "
                                + number(entry.getValue()))
                        .collect(Collectors.joining(", "));
        return dropped.isEmpty() ? this : row("Left out", dropped);
    }

    private static String changes(SearchStatus status) {
        Map<String, Long> changes = status.getChanges();
        if (changes == null) {
            return "none yet: this run is the baseline of " + status.getTrack();
        }
        return changes.isEmpty()
                ? "none"
                : Stream.of(ChangeKind.values())
                                .filter(kind -> changes.containsKey(kind.name()))
                                .map(kind -> number(changes.getOrDefault(kind.name(), 0L)) + " "
                                        + kind.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                                .collect(Collectors.joining(", "))
                        + ". See trawl changes " + status.getTrack();
    }

    private Summary result(Export.Result result, Terminal terminal) {
        row("Listings", number(result.rows()) + " (" + count(result.repeats(), "repeat") + " dropped)");
        if (result.rows() > 0) {
            row("Filled", filled(result));
        }
        result.shortfall().reasons().forEach(terminal::report);
        if (result.shortfall().refused() > 0) {
            row("Refused", count(result.shortfall().refused(), "row"));
        }
        row("Time", String.format(Locale.ROOT, "%.1f s", terminal.elapsed().toMillis() / 1000.0));
        return row("Written", String.join(", ", result.written()));
    }

    /** How full each column is. Rounding down keeps 100% for a column with no gap, and 0% is only for one with nothing. */
    private static String filled(Export.Result result) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        result.filled().forEach((column, count) -> {
            long percent = 100 * count / result.rows();
            String cell = column + (percent == 0 && count > 0 ? " <1%" : " " + percent + "%");
            if (line.length() + cell.length() > FILLED_WIDTH && !line.isEmpty()) {
                lines.add(line.toString());
                line.setLength(0);
            }
            line.append(line.isEmpty() ? "" : ", ").append(cell);
        });
        lines.add(line.toString());
        return String.join(",\n" + " ".repeat(12), lines);
    }

    private Summary row(String label, String value) {
        text.append(String.format(Locale.ROOT, "  %-9s %s\n", label, value));
        return this;
    }

    static String count(long n, String thing) {
        return number(n) + " " + thing + (n == 1 ? "" : "s");
    }

    private static String number(long n) {
        return String.format(Locale.ROOT, "%,d", n);
    }
}
