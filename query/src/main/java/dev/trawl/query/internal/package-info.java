/** Options become the engine's requests, and its replies become plain values. */
@NullMarked
package dev.trawl.query.internal;

import org.jspecify.annotations.NullMarked;
