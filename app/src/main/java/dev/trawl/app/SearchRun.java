package dev.trawl.app;

import dev.trawl.app.terminal.Progress;
import dev.trawl.app.terminal.Summary;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.client.internal.SearchFeed;
import dev.trawl.client.internal.Ticket;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.feed.DeadLetterBox;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;

/** Follows one search into an export, until it ends or the user stops it. */
final class SearchRun {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration LAST_ROWS = Duration.ofSeconds(2);
    private static final Duration SLOW_START = Duration.ofSeconds(10);

    private final Terminal terminal;
    private final Interruption interruption;
    private final Pipeline pipeline;
    private final Ticket ticket;
    private final boolean own;
    private final Instant submitted = Instant.now();
    private boolean done;
    private boolean deadLettersFailed;

    /** A command's own search is cancelled when the command is interrupted. */
    SearchRun(Invocation invocation, Pipeline pipeline, Ticket ticket, boolean own) {
        this.own = own;
        terminal = invocation.terminal();
        interruption = invocation.interruption();
        this.pipeline = pipeline;
        this.ticket = ticket;
    }

    /** Returns the exit code. */
    int writeTo(Export export) throws OutputException {
        try (DeadLetterBox deadLetters = new DeadLetterBox(pipeline.cluster())) {
            export.onRefusal((listing, reason) -> bury(deadLetters, listing, reason));
            return follow(export);
        }
    }

    private void bury(DeadLetterBox deadLetters, Listing listing, String reason) {
        try {
            if (!deadLettersFailed) {
                deadLetters.send(listing, reason);
            }
        } catch (KafkaException e) {
            // A user who may only read the cluster still gets the other rows, and the summary.
            deadLettersFailed = true;
            terminal.warn("Refused rows cannot be sent to the dead letters: " + e.getMessage());
        }
    }

    private int follow(Export export) throws OutputException {
        SearchStatus status;
        try (Progress progress = new Progress(terminal);
                SearchFeed feed = pipeline.connection().follow(ticket, true, progress::show)) {
            while (!feed.isDone() && !interruption.isRequested()) {
                pipeline.check();
                read(feed, export);
                explainSilence(feed);
            }
            Instant deadline = Instant.now().plus(LAST_ROWS);
            while (!feed.isUpToDate() && Instant.now().isBefore(deadline)) {
                read(feed, export);
            }
            status = feed.status();
            done = feed.isDone();
        }
        if (!done || status == null || (own && status.getState() == SearchState.CANCELLED)) {
            Summary.ofInterrupted(terminal, status, export.finishInterrupted());
            if (!done && own) {
                stopOnCluster();
            }
            return ExitCode.INTERRUPTED;
        }
        if (status.getState() == SearchState.FAILED || status.getState() == SearchState.REJECTED) {
            Summary.ofFailed(terminal, status);
            return ExitCode.of(status.getState());
        }
        Export.Result result = export.finish();
        if (result.shortfall().abandoned()) {
            done = false;
            Summary.ofInterrupted(terminal, status, result);
            return ExitCode.INTERRUPTED;
        }
        Summary.ofFinished(terminal, status, result);
        return result.shortfall().refused() > 0 ? ExitCode.PARTIAL : ExitCode.of(status.getState());
    }

    /** Whether the search reached a final state. */
    boolean sawTheEnd() {
        return done;
    }

    private static void read(SearchFeed feed, Export export) throws OutputException {
        for (Listing listing : feed.poll(POLL)) {
            export.add(listing);
        }
        export.flushIfDue();
    }

    private void explainSilence(SearchFeed feed) {
        SearchStatus status = feed.status();
        if (feed.isUnreachable()) {
            terminal.warn("The broker has stopped answering. Trawl waits up to two minutes for it.");
        } else if (!pipeline.isLocal() && Instant.now().isAfter(submitted.plus(SLOW_START))) {
            if (status == null) {
                terminal.warn(
                        "No url-producer has taken up search " + ticket.id() + " yet. Check that one is running.");
            } else if (status.getUpdatedAt().isBefore(status.getStartedAt().plusMillis(100))
                    && status.getPagesDone() == 0) {
                terminal.warn("No page has come back yet. Check that a fetch-worker and a parse-worker are running.");
            }
        }
    }

    private void stopOnCluster() {
        if (pipeline.isLocal()) {
            return;
        }
        try {
            CompletableFuture.runAsync(() -> pipeline.connection().cancel(ticket.id()))
                    .orTimeout(LAST_ROWS.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } catch (CompletionException e) {
            terminal.warn(
                    "Search " + ticket.id() + " could not be cancelled, and may still be running on the cluster.");
        }
    }
}
