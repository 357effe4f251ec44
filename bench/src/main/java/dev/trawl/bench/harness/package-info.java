/** What benchmarks are made of: processes, a server, timing and tables. */
@NullMarked
package dev.trawl.bench.harness;

import org.jspecify.annotations.NullMarked;
