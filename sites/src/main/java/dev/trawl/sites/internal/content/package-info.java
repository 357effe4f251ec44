/** Turns a page's bytes into text, a tree or a table, and searches the tree by CSS and XPath. */
@NullMarked
package dev.trawl.sites.internal.content;

import org.jspecify.annotations.NullMarked;
