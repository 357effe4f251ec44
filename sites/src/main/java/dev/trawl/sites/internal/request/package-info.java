/** Reads and checks search requests, the same way wherever they come from. */
@NullMarked
package dev.trawl.sites.internal.request;

import org.jspecify.annotations.NullMarked;
