package dev.trawl.app;

import dev.trawl.embedded.EmbeddedCluster;

/** One real broker and its stages, for all the tests that need no other. */
final class SharedCluster {
    private static final EmbeddedCluster CLUSTER =
            EmbeddedCluster.builder().allowNetwork("127.0.0.1/32").start();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(CLUSTER::close));
    }

    private SharedCluster() {}

    static String bootstrap() {
        return CLUSTER.bootstrap();
    }
}
