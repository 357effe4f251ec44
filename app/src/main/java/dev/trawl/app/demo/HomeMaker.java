package dev.trawl.app.demo;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Makes up the homes. Random's sequence is fixed by its specification, so they are the same everywhere. */
final class HomeMaker {
    static final long FIRST_ID = 900_000_001;

    private static final long SEED = 1;
    private static final int[] BEDROOMS = {1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 7};
    private static final List<String> HOUSES = List.of("detached", "detached", "semi-detached", "terraced", "bungalow");
    private static final List<String> SMALL_HOMES =
            List.of("flat", "flat", "flat", "flat", "terraced", "terraced", "bungalow", "park-home");
    private static final List<String> FURNISHINGS = List.of("furnished", "partFurnished", "unfurnished");
    private static final List<String> STREETS = List.of(
            "Sample Street",
            "Placeholder Lane",
            "Figment Road",
            "Daydream Close",
            "Mirage Crescent",
            "Pretend Gardens",
            "Façade Walk",
            "Tŷ Dychmygol",
            "Storyteller's Row",
            "Nowhere Hill");
    private static final List<String> AGENTS = List.of(
            "Example Estates", "Imaginary Homes", "Make-Believe & Co", "Fictional Property Group", "No Such Agency");
    private static final List<String> OPENINGS = List.of(
            "A quiet spot at the end of a lane",
            "Close to the station, the shops and a café",
            "A \"hidden gem\" with a thatched porch",
            "Far-reaching views – best at sunset",
            "In need of some work, and priced to match",
            "Freshly painted, with a south-facing aspect",
            "Cottage charm a short walk from the river");

    private final Random random = new Random(SEED);
    private final List<Town> london;
    private final List<Town> devon;
    private final List<Town> elsewhere;

    private HomeMaker(Places places) {
        london = places.towns("London"::equals);
        devon = places.towns("Devon"::equals);
        elsewhere = places.towns(county -> !county.equals("London") && !county.equals("Devon"));
    }

    /** A larger count gives the same homes, and then more. */
    static List<Home> make(int count, Places places) {
        HomeMaker maker = new HomeMaker(places);
        List<Home> homes = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            homes.add(maker.home(FIRST_ID + i));
        }
        return List.copyOf(homes);
    }

    private Home home(long id) {
        // Of 6,000 homes, these shares put London's sales over the cap, and Devon's a little under it.
        int share = random.nextInt(100);
        Town town = pick(share < 45 ? london : share < 65 ? devon : elsewhere);
        boolean forRent = chance(25);
        int bedrooms = chance(5) ? 0 : BEDROOMS[random.nextInt(BEDROOMS.length)];
        String type = type(bedrooms, forRent);
        Set<String> features = features(forRent, type, bedrooms);
        int value = (90_000 + 85_000 * bedrooms) * (60 + random.nextInt(100)) / 100;
        value *= (town.county().equals("London") ? 2 : 1) * (chance(3) ? 3 : 1);
        Integer weeklyRent = forRent && chance(20) ? Integer.valueOf(value / 6_000 * 5) : null;
        int monthlyRent = weeklyRent == null ? value / 7_000 * 25 : Math.round(weeklyRent * 52 / 12f);
        int minutesListed = 1 + random.nextInt((chance(30) ? 14 : 180) * 24 * 60);
        Instant added = DemoPortal.NOW.minusSeconds(60L * minutesListed);
        return new Home(
                id,
                forRent,
                town.places(),
                pick(STREETS) + ", " + town.name() + ", " + town.outcode(),
                scatter(town.latitude(), Town.MILES_PER_DEGREE_NORTH),
                scatter(town.longitude(), Town.MILES_PER_DEGREE_EAST),
                forRent ? monthlyRent : value / 5_000 * 5_000 - (chance(20) ? 50 : 0),
                chance(2),
                weeklyRent,
                bedrooms,
                type.equals("land") || chance(8) ? null : Integer.valueOf(1 + random.nextInt(1 + bedrooms * 2 / 3)),
                type.equals("land") || chance(50) ? null : Integer.valueOf(250 + 280 * bedrooms + random.nextInt(300)),
                type,
                features,
                forRent || chance(5) ? null : tenure(type),
                forRent ? pick(FURNISHINGS) : null,
                chance(10),
                added,
                chance(25) ? added.plusSeconds(60L * (1 + random.nextInt(minutesListed))) : null,
                chance(10),
                pick(AGENTS) + ", " + town.name(),
                opening(id) + ". " + Wording.MADE_UP);
    }

    /** No bedrooms may mean land, a studio or a room in a shared house, as on the real site. */
    private String type(int bedrooms, boolean forRent) {
        if (bedrooms == 0) {
            return chance(50) ? "flat" : forRent ? "terraced" : "land";
        }
        return pick(bedrooms <= 2 ? SMALL_HOMES : HOUSES);
    }

    private Set<String> features(boolean forRent, String type, int bedrooms) {
        Set<String> features = new HashSet<>();
        boolean built = !type.equals("land");
        maybe(features, "garden", built && chance(type.equals("flat") ? 20 : 75));
        maybe(features, "parking", built && chance(60));
        maybe(features, "retirement", built && chance(7));
        maybe(features, "newHome", !forRent && built && chance(30));
        maybe(features, "sharedOwnership", !forRent && built && chance(5));
        maybe(features, "auction", !forRent && chance(5));
        maybe(features, "houseShare", forRent && ((bedrooms == 0 && !type.equals("flat")) || chance(6)));
        maybe(features, "student", forRent && !features.contains("retirement") && chance(12));
        return Set.copyOf(features);
    }

    private static void maybe(Set<String> features, String feature, boolean present) {
        if (present) {
            features.add(feature);
        }
    }

    private String tenure(String type) {
        return !type.equals("flat") ? "FREEHOLD" : chance(75) ? "LEASEHOLD" : "SHARE_OF_FREEHOLD";
    }

    /** A few are text that a careless reader would run. */
    private String opening(long id) {
        if (id % 400 == 0) {
            return "=1+1 reception rooms";
        }
        return id % 400 == 200 ? "Room for <b>everyone</b> & more </script>" : pick(OPENINGS);
    }

    /** Up to a mile each way, which stays within the town's edge. */
    private double scatter(double degrees, double milesPerDegree) {
        return Math.round((degrees + (2 * random.nextDouble() - 1) / milesPerDegree) * 1e6) / 1e6;
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
