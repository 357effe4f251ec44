/** What Rightmove's definition cannot say in YAML. */
@NullMarked
package dev.trawl.sites.internal.rightmove;

import org.jspecify.annotations.NullMarked;
