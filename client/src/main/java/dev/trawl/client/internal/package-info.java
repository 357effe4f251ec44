/** The client's side of the topics. Not for use outside Trawl. */
@NullMarked
package dev.trawl.client.internal;

import org.jspecify.annotations.NullMarked;
