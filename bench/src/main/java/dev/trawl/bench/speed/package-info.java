/** Whole commands timed against Scrapy, on the same pages from nginx. */
@NullMarked
package dev.trawl.bench.speed;

import org.jspecify.annotations.NullMarked;
