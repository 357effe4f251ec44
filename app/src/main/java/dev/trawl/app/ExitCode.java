package dev.trawl.app;

import dev.trawl.schemas.SearchState;

/** What the command's exit codes mean. */
final class ExitCode {
    static final int COMPLETE = 0;
    static final int FAILED = 1;
    static final int USAGE = 2;
    static final int PARTIAL = 3;
    static final int INTERRUPTED = 130;

    private ExitCode() {}

    static int of(SearchState state) {
        return switch (state) {
            case COMPLETE -> COMPLETE;
            case PARTIAL, CANCELLED -> PARTIAL;
            case REJECTED -> USAGE;
            case FAILED -> FAILED;
            case RUNNING -> INTERRUPTED;
        };
    }
}
