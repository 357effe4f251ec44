/** The one way to add Java to a site definition. */
@NullMarked
package dev.trawl.sites;

import org.jspecify.annotations.NullMarked;
