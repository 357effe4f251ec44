package dev.trawl.fetch.internal;

import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import java.util.function.Consumer;

/**
 * A record of page-urls, as work for a lane. Times are by the worker's monotonic clock.
 *
 * @param bornAt when the record was written
 * @param assignedAt when this worker was given its partition
 * @param output gets the one result, unless the job is dropped first. It may block, which holds up the lane.
 */
record Job(PageUrl page, int partition, long bornAt, long assignedAt, Consumer<RawPage> output) {}
