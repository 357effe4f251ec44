/** What a running stage tells Prometheus and a health check. */
@NullMarked
package dev.trawl.app.metrics;

import org.jspecify.annotations.NullMarked;
