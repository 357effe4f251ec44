/** How a cluster of separate processes scales, recovers and answers. */
@NullMarked
package dev.trawl.bench.cluster;

import org.jspecify.annotations.NullMarked;
