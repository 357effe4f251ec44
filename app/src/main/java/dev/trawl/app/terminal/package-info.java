/** What the user sees: messages, progress, summaries and logs. */
@NullMarked
package dev.trawl.app.terminal;

import org.jspecify.annotations.NullMarked;
