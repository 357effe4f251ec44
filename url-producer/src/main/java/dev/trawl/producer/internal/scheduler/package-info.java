/** Decides when each host gets its next page. */
@NullMarked
package dev.trawl.producer.internal.scheduler;

import org.jspecify.annotations.NullMarked;
