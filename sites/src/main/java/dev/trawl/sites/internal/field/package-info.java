/** Selects a value from an item, shapes it and gives it a type. */
@NullMarked
package dev.trawl.sites.internal.field;

import org.jspecify.annotations.NullMarked;
