package dev.trawl.app.terminal;

import dev.trawl.schemas.SearchStatus;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a running search's warnings and, on a terminal, a bar. */
public final class Progress implements AutoCloseable {
    private static final int MAX_WIDTH = 100;

    private final Terminal terminal;
    private final @Nullable ProgressBar bar;
    private volatile boolean closed;

    public Progress(Terminal terminal) {
        this.terminal = terminal;
        int width = Math.min(terminal.progressWidth(), MAX_WIDTH) - 1;
        bar = width <= 0
                ? null
                : new ProgressBarBuilder()
                        .setTaskName("Pages")
                        .setInitialMax(1)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, width))
                        .build();
    }

    public void show(SearchStatus status) {
        status.getWarnings().forEach(terminal::warn);
        if (bar != null) {
            bar.maxHint(Math.max(1, status.getPagesTotal()));
            bar.stepTo(status.getPagesDone() + status.getPagesFailed() + status.getPagesSkipped());
            bar.setExtraMessage(Summary.count(status.getListings(), "listing")
                    + (status.getPagesFailed() > 0 ? ", " + status.getPagesFailed() + " failed" : ""));
        }
    }

    private synchronized void draw(String line) {
        if (!closed) {
            terminal.status(line);
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            terminal.status("");
        }
        if (bar != null) {
            bar.close();
        }
    }
}
