/** SQLite and PostgreSQL as stores: a table for each site, and a row for each listing. */
@NullMarked
package dev.trawl.sink.internal.sql;

import org.jspecify.annotations.NullMarked;
