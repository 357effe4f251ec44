/** How fast listings go into databases and indexes. */
@NullMarked
package dev.trawl.bench.stores;

import org.jspecify.annotations.NullMarked;
