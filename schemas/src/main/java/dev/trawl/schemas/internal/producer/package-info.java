/** The records that url-producer keeps to itself, generated from their Avro schemas. */
@NullMarked
package dev.trawl.schemas.internal.producer;

import org.jspecify.annotations.NullMarked;
