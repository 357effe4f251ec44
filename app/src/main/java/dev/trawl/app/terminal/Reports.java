package dev.trawl.app.terminal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.SearchStatus;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** Statuses and failures as data: for people, and as JSON for programs. */
public final class Reports {
    private Reports() {}

    public static String json(SearchStatus status) {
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
                .put("reachable_results", status.getReachableResults());
        new TreeMap<>(status.getDropped()).forEach(json.putObject("dropped")::put);
        status.getColumns().stream().map(Column::getName).forEach(json.putArray("columns")::add);
        status.getWarnings().forEach(json.putArray("warnings")::add);
        return json + "\n";
    }

    public static String json(PageFailure failure) {
        return JsonNodeFactory.instance
                        .objectNode()
                        .put("url", failure.getUrl())
                        .put("result", failure.getResult().name())
                        .put("cause", failure.getCause().name())
                        .put("message", failure.getMessage())
                + "\n";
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
