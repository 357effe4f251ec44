/** The broker, its folder and the stages around it. Not for use outside Trawl. */
@NullMarked
package dev.trawl.embedded.internal;

import org.jspecify.annotations.NullMarked;
