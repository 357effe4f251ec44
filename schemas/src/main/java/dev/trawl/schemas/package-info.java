/** The events on Trawl's topics, generated from the Avro schemas. */
@NullMarked
package dev.trawl.schemas;

import org.jspecify.annotations.NullMarked;
