/**
 * The REST calls that Elasticsearch and OpenSearch share, for the sink and for queries.
 *
 * <p>A text field has the analyzer of the first site that brought it. A site in another language adds a sub-field named
 * for its analyzer, such as {@code title.german}, so a query searches every text sub-field but {@code plain}.
 */
@NullMarked
package dev.trawl.schemas.internal.index;

import org.jspecify.annotations.NullMarked;
