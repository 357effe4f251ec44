package dev.trawl.sites.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Link;
import java.util.List;

/**
 * Where a search starts and what it will give.
 *
 * @param starts the first page of each run of results
 * @param warnings about the filters, such as bounds that were swapped
 */
public record Plan(List<Link> starts, List<Column> columns, List<String> warnings) {}
