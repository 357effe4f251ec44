/** A made-up property site on loopback, with Rightmove's URL rules and page format, for trying Trawl with no network. */
@NullMarked
package dev.trawl.app.demo;

import org.jspecify.annotations.NullMarked;
