/** The process behind {@code --index local}, with a class path of its own. */
@NullMarked
package dev.trawl.opensearch;

import org.jspecify.annotations.NullMarked;
