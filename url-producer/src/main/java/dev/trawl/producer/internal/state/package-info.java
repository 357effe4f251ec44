/** What the ledger and the scheduler keep their state in. */
@NullMarked
package dev.trawl.producer.internal.state;

import org.jspecify.annotations.NullMarked;
