/** URLs, their queries, and templates for them. */
@NullMarked
package dev.trawl.sites.internal.url;

import org.jspecify.annotations.NullMarked;
