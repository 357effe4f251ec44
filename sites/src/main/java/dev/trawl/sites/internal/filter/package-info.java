/** A definition's declared filters, and the start URLs that their values make. */
@NullMarked
package dev.trawl.sites.internal.filter;

import org.jspecify.annotations.NullMarked;
