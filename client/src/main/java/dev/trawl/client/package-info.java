/** Submits searches, follows them and reads their listings. Start at {@link dev.trawl.client.Trawl}. */
@NullMarked
package dev.trawl.client;

import org.jspecify.annotations.NullMarked;
