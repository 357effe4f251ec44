package dev.trawl.app;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The same queries, on Elasticsearch 7.10. */
@Tag("faults")
class ElasticsearchQueryTest {
    @Nested
    class Pages extends QueryTest {
        @Override
        SharedIndex engine() {
            return SharedIndex.ELASTICSEARCH;
        }
    }

    @Nested
    class All extends QueryAllTest {
        @Override
        SharedIndex engine() {
            return SharedIndex.ELASTICSEARCH;
        }
    }
}
