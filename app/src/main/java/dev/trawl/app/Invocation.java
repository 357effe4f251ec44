package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.StoreTargets;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.sink.internal.store.Waiting;
import java.util.Map;

/**
 * What one run of the command has around it.
 *
 * @param ownsProcess whether the process exits when the command ends
 */
record Invocation(Terminal terminal, Map<String, String> environment, Interruption interruption, boolean ownsProcess) {
    StoreTargets stores(CommonOptions common) {
        return new StoreTargets(common, environment, new Waiting(terminal::warn, interruption::isRequested));
    }
}
