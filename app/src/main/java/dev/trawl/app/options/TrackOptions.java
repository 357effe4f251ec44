package dev.trawl.app.options;

import dev.trawl.schemas.SearchRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a search relates to its other runs. */
final class TrackOptions {
    @Option(
            names = "--track",
            paramLabel = "NAME",
            order = 600,
            description = "Compare with the last run of this name. See trawl changes.")
    private @Nullable String track;

    @Option(names = "--afresh", order = 601, description = "Forget that name's earlier runs, and set a new baseline.")
    private boolean afresh;

    @Option(
            names = "--every",
            paramLabel = "TIME",
            order = 602,
            description = "Repeat the search, as in 1h. With --bootstrap, the cluster does.")
    private @Nullable String every;

    void applyTo(SearchRequest request) {
        request.setTrack(track);
        request.setAfresh(afresh);
        request.setEveryMs(Typed.millis("--every", every));
    }
}
