/** Benchmarks that run real trawl processes on loopback. */
@NullMarked
package dev.trawl.bench;

import org.jspecify.annotations.NullMarked;
