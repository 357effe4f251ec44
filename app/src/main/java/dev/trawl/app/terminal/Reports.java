package dev.trawl.app.terminal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.Schedule;
import dev.trawl.schemas.SearchStatus;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** Statuses and failures as data: for people, and as JSON for programs. */
public final class Reports {
    private Reports() {}

    public static String json(SearchStatus status) {
        return tree(status) + "\n";
    }

    public static ObjectNode tree(SearchStatus status) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", status.getId())
                .put("site", status.getSite())
                .put("state", status.getState().name())
                .put("reason", status.getReason())
                .put("started_at", status.getStartedAt().toString())
                .put("updated_at", status.getUpdatedAt().toString())
                .put("pages_total", status.getPagesTotal())
                .put("pages_done", status.getPagesDone())
                .put("pages_failed", status.getPagesFailed())
                .put("pages_skipped", status.getPagesSkipped())
                .put("retries", status.getRetries())
                .put("listings", status.getListings())
                .put("place", status.getPlace())
                .put("total_results", status.getTotalResults())
                .put("reachable_results", status.getReachableResults())
                .put("parts", status.getParts())
                .put("pages_unchanged", status.getPagesUnchanged())
                .put("track", status.getTrack());
        if (status.getChanges() == null) {
            json.putNull("changes");
        } else {
            new TreeMap<>(status.getChanges()).forEach(json.putObject("changes")::put);
        }
        new TreeMap<>(status.getDropped()).forEach(json.putObject("dropped")::put);
        status.getColumns().stream().map(Column::getName).forEach(json.putArray("columns")::add);
        status.getWarnings().forEach(json.putArray("warnings")::add);
        return json;
    }

    public static String json(PageFailure failure) {
        return tree(failure) + "\n";
    }

    public static ObjectNode tree(PageFailure failure) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("url", failure.getUrl())
                .put("result", failure.getResult().name())
                .put("cause", failure.getCause().name())
                .put("message", failure.getMessage());
    }

    public static String json(Schedule schedule) {
        return JsonNodeFactory.instance
                        .objectNode()
                        .put("id", schedule.getId())
                        .put("site", schedule.getSite())
                        .put("track", schedule.getTrack())
                        .put("every_ms", schedule.getEveryMs())
                        .put("next_at", schedule.getNextAt().toString())
                        .put("runs", schedule.getRuns())
                        .put("search_id", schedule.getSearchId())
                        .put("running", schedule.getRunning())
                + "\n";
    }

    public static String schedules(List<Schedule> schedules) {
        int width = schedules.stream()
                .mapToInt(schedule -> schedule.getId().length())
                .reduce(2, Math::max);
        String row = "%-" + width + "s  %-12s %-8s %6s  %-20s  %s\n";
        StringBuilder table = new StringBuilder(
                String.format(Locale.ROOT, row, "ID", "SITE", "EVERY", "RUNS", "NEXT", "LAST SEARCH"));
        for (Schedule schedule : schedules) {
            table.append(String.format(
                    Locale.ROOT,
                    row,
                    schedule.getId(),
                    schedule.getSite(),
                    java.time.Duration.ofMillis(schedule.getEveryMs())
                            .toString()
                            .substring(2)
                            .toLowerCase(Locale.ROOT),
                    schedule.getRuns(),
                    schedule.getNextAt().truncatedTo(ChronoUnit.SECONDS),
                    requireNonNullElse(schedule.getSearchId(), "") + (schedule.getRunning() ? " (running)" : "")));
        }
        return Terminal.safe(table.toString());
    }

    public static String text(PageFailure failure) {
        return Terminal.safe(Summary.describe(failure).replace('\n', ' ')) + "\n";
    }

    public static String text(SearchStatus status) {
        return Terminal.safe(Summary.ofStatus(status));
    }

    public static String table(List<SearchStatus> statuses) {
        int width = Math.max(
                2,
                statuses.stream()
                        .mapToInt(status -> status.getId().length())
                        .max()
                        .orElse(0));
        String row = "%-" + width + "s  %-12s %-10s %13s %7s %9s  %s\n";
        StringBuilder table = new StringBuilder(
                String.format(Locale.ROOT, row, "ID", "SITE", "STATE", "PAGES", "FAILED", "LISTINGS", "STARTED"));
        for (SearchStatus status : statuses) {
            table.append(String.format(
                    Locale.ROOT,
                    row,
                    status.getId(),
                    status.getSite(),
                    status.getState(),
                    status.getPagesDone() + "/" + status.getPagesTotal(),
                    status.getPagesFailed(),
                    status.getListings(),
                    status.getStartedAt().truncatedTo(ChronoUnit.SECONDS)));
        }
        return Terminal.safe(table.toString());
    }
}
