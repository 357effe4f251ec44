package dev.trawl.app.demo;

import java.util.List;

/**
 * A spot that homes are scattered round.
 *
 * @param county the wider place that it is in, or empty
 */
record Town(String name, String outcode, String county, double latitude, double longitude) {
    /** How far from the centre its homes lie. */
    static final double MILES_TO_EDGE = 1.5;

    static final double MILES_PER_DEGREE_NORTH = 69;
    /** True near 52 degrees north, which is close enough for made-up homes. */
    static final double MILES_PER_DEGREE_EAST = 42.5;

    List<String> places() {
        return county.isEmpty() ? List.of(name, outcode) : List.of(name, outcode, county);
    }

    /** Miles from the town's edge. */
    double milesTo(Home home) {
        double north = (home.latitude() - latitude) * MILES_PER_DEGREE_NORTH;
        double east = (home.longitude() - longitude) * MILES_PER_DEGREE_EAST;
        return Math.max(0, Math.sqrt(north * north + east * east) - MILES_TO_EDGE);
    }
}
