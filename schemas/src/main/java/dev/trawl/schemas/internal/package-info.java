/** How the stages reach Kafka and read and write its records. Not for use outside Trawl. */
@NullMarked
package dev.trawl.schemas.internal;

import org.jspecify.annotations.NullMarked;
