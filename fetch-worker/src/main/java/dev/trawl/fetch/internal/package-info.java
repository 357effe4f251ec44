/** Turns each page URL into one raw page, politely. Knows HTTP and robots.txt, and no site's markup. */
@NullMarked
package dev.trawl.fetch.internal;

import org.jspecify.annotations.NullMarked;
