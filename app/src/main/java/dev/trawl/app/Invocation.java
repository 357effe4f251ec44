package dev.trawl.app;

import dev.trawl.app.terminal.Terminal;
import java.util.Map;

/**
 * What one run of the command has around it.
 *
 * @param ownsProcess whether the process exits when the command ends
 */
record Invocation(Terminal terminal, Map<String, String> environment, Interruption interruption, boolean ownsProcess) {}
