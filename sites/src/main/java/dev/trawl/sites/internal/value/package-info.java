/** Numbers, money, dates and booleans as sites write them. */
@NullMarked
package dev.trawl.sites.internal.value;

import org.jspecify.annotations.NullMarked;
