package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The point that distances are measured from, and how far from it a listing may be. */
record Place(double latitude, double longitude, @Nullable String within) {
    private static final String DEGREES = "([+-]?\\d{1,3}(?:\\.\\d+)?)";
    private static final Pattern POINT = Pattern.compile(DEGREES + " *, *" + DEGREES);
    private static final Pattern DISTANCE = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?|\\.\\d+) ?(mi|miles?|km|m|yd|ft)");
    /** The mean radius, which the engine uses too. */
    private static final double EARTH_KM = 6371.0087714;

    static @Nullable Place of(Options options) {
        if (!options.has(Option.NEAR)) {
            return null;
        }
        Matcher point = POINT.matcher(options.get(Option.NEAR));
        if (!point.matches()
                || Math.abs(Double.parseDouble(point.group(1))) > 90
                || Math.abs(Double.parseDouble(point.group(2))) > 180) {
            throw Option.NEAR.wrong(options.get(Option.NEAR), "a latitude and a longitude, such as 50.72,-3.53");
        }
        String within = null;
        if (options.has(Option.WITHIN)) {
            Matcher distance = DISTANCE.matcher(options.get(Option.WITHIN).toLowerCase(Locale.ROOT));
            if (!distance.matches() || Double.parseDouble(distance.group(1)) == 0) {
                throw Option.WITHIN.wrong(options.get(Option.WITHIN), "a distance and its unit, such as 5mi or 8km");
            }
            within = distance.group(1) + distance.group(2).replaceFirst("miles?", "mi");
        }
        return new Place(Double.parseDouble(point.group(1)), Double.parseDouble(point.group(2)), within);
    }

    ObjectNode point() {
        return Json.object("lat", latitude, "lon", longitude);
    }

    /** The haversine formula. */
    double kilometresTo(double otherLatitude, double otherLongitude) {
        double north = Math.sin(Math.toRadians(otherLatitude - latitude) / 2);
        double east = Math.sin(Math.toRadians(otherLongitude - longitude) / 2);
        double narrowing = Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(otherLatitude));
        return 2 * EARTH_KM * Math.asin(Math.min(1, Math.sqrt(north * north + narrowing * east * east)));
    }
}
