package dev.trawl.schemas.internal;

/** The keys of page-urls, and their partitions. */
public final class LaneKeys {
    private LaneKeys() {}

    public static String of(String host, int lane) {
        return host + "#" + lane;
    }

    /** A host's lanes take consecutive partitions, so that they spread over as many workers as there are. */
    public static int partition(String key, int partitions) {
        int split = key.lastIndexOf('#');
        int lane = Integer.parseInt(key.substring(split + 1));
        return (Math.floorMod(key.substring(0, split).hashCode(), partitions) + lane) % partitions;
    }
}
