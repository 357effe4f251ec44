/** What a page says of itself in schema.org's terms, as JSON-LD or microdata. */
@NullMarked
package dev.trawl.sites.internal.structured;

import org.jspecify.annotations.NullMarked;
