/** Searches over time: what changed from one run to the next, and when the next run starts. */
@NullMarked
package dev.trawl.producer.internal.tracker;

import org.jspecify.annotations.NullMarked;
