package dev.trawl.app.demo;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One made-up home, with clean values. The pages add the real site's untidiness to them.
 *
 * @param places the name of every place that it is in: its town first, then its outcode, then any county or "London"
 * @param price pounds to buy, or pounds a month; searches filter and sort by it even where the page says POA
 * @param weeklyRent the rent where it is set by the week
 * @param type its value of {@code propertyTypes}, such as "semi-detached"
 * @param features its values of {@code mustHave} and {@code dontShow}, such as "garden" and "newHome"
 * @param tenure its value of {@code tenureTypes}
 * @param furnishing its value of {@code furnishTypes}
 * @param agreed sold subject to contract, or let agreed: hidden unless a search asks for those
 * @param added what {@code maxDaysSinceAdded} and the orders by age go by
 * @param promoted whether it may also be shown first on a page, as the featured home
 */
public record Home(
        long id,
        boolean forRent,
        List<String> places,
        String address,
        double latitude,
        double longitude,
        int price,
        boolean poa,
        @Nullable Integer weeklyRent,
        int bedrooms,
        @Nullable Integer bathrooms,
        @Nullable Integer sizeSqFt,
        String type,
        Set<String> features,
        @Nullable String tenure,
        @Nullable String furnishing,
        boolean agreed,
        Instant added,
        @Nullable Instant reduced,
        boolean promoted,
        String agent,
        String summary) {

    public boolean has(String feature) {
        return features.contains(feature);
    }

    String town() {
        return places.get(0);
    }

    String outcode() {
        return places.get(1);
    }

    Instant updated() {
        return reduced == null ? added : reduced;
    }

    /** Whether it is one of the one in n homes that show some quirk. */
    boolean oneIn(int n) {
        return id % n == 0;
    }
}
