/** The dashboard and the HTTP API. Whatever they show is read from the topics. */
@NullMarked
package dev.trawl.app.web;

import org.jspecify.annotations.NullMarked;
