/** The OpenSearch node behind {@code --index local}, as a child process. */
@NullMarked
package dev.trawl.app.node;

import org.jspecify.annotations.NullMarked;
