/** Site definitions as the stages and the command see them. Not for use outside Trawl. */
@NullMarked
package dev.trawl.sites.internal;

import org.jspecify.annotations.NullMarked;
