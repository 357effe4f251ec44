package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.url.Url;
import org.jspecify.annotations.Nullable;

/**
 * What selectors look at: a whole page, or one item on it.
 *
 * @param base what its links are relative to
 */
public record Scope(@Nullable Object json, Url base) {}
