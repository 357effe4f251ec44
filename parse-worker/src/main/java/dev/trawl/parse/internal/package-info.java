/** The parse-worker stage: a raw page becomes listings and one outcome. */
@NullMarked
package dev.trawl.parse.internal;

import org.jspecify.annotations.NullMarked;
