package dev.trawl.app.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One search: which homes match, in what order, and the echo of what was applied. */
final class Search {
    static final int PAGE_SIZE = 24;
    static final int MAX_PAGES = 42;

    private static final List<String> TYPES =
            List.of("detached", "semi-detached", "terraced", "flat", "bungalow", "land", "park-home");
    private static final List<String> SALE_MUST_HAVE =
            List.of("garden", "parking", "newHome", "retirement", "sharedOwnership", "auction");
    private static final List<String> RENT_MUST_HAVE =
            List.of("garden", "parking", "houseShare", "retirement", "student");
    private static final List<String> SALE_DONT_SHOW = List.of("newHome", "retirement", "sharedOwnership");
    private static final List<String> RENT_DONT_SHOW = List.of("houseShare", "retirement", "student");
    private static final List<String> TENURES = List.of("FREEHOLD", "LEASEHOLD", "SHARE_OF_FREEHOLD");
    private static final List<String> FURNISHINGS = List.of("furnished", "partFurnished", "unfurnished");
    private static final List<Double> RADII = List.of(0.0, 0.25, 0.5, 1.0, 3.0, 5.0, 10.0, 15.0, 20.0, 30.0, 40.0);

    private final Place place;
    private final boolean forRent;
    private final Query query;
    private final int index;
    private final Comparator<Home> order;
    private final Json.Members echo;
    private final List<Predicate<Home>> filters = new ArrayList<>();

    Search(Place place, boolean forRent, Query query) {
        this.place = place;
        this.forRent = forRent;
        this.query = query;
        index = Objects.requireNonNullElse(query.number("index", 0, Integer.MAX_VALUE), 0);
        String sortType = query.choice("sortType", "1", "2", "6", "10").orElse(forRent ? "6" : "2");
        order = order(sortType).thenComparingLong(Home::id);
        echo = Json.of("locationIdentifier", place.identifier())
                .and("numberOfPropertiesPerPage", String.valueOf(PAGE_SIZE))
                .and("sortType", sortType)
                .and("index", String.valueOf(index))
                .and("viewType", "LIST")
                .and("channel", forRent ? "RENT" : "BUY")
                .and("areaSizeUnit", "sqft")
                .and("currencyCode", "GBP");
        filters.add(home -> home.forRent() == forRent);
        range("Price", 0, Integer.MAX_VALUE, Home::price);
        range("Bedrooms", 0, 10, Home::bedrooms);
        range("Bathrooms", 1, 5, Home::bathrooms);
        anyOf("propertyTypes", TYPES, Home::type);
        anyOf("tenureTypes", forRent ? List.of() : TENURES, Home::tenure);
        anyOf("furnishTypes", forRent ? FURNISHINGS : List.of(), Home::furnishing);
        features("mustHave", forRent ? RENT_MUST_HAVE : SALE_MUST_HAVE, true);
        features("dontShow", forRent ? RENT_DONT_SHOW : SALE_DONT_SHOW, false);
        agreed(forRent ? "includeLetAgreed" : "includeSSTC");
        age();
        keywords();
        radius();
    }

    Place place() {
        return place;
    }

    boolean forRent() {
        return forRent;
    }

    int index() {
        return index;
    }

    Json.Members echo() {
        return echo;
    }

    List<Home> matches(List<Home> homes) {
        return homes.stream()
                .filter(filters.stream().reduce(home -> true, Predicate::and))
                .sorted(order)
                .toList();
    }

    private static Comparator<Home> order(String sortType) {
        return switch (sortType) {
            case "1" -> Comparator.comparingInt(Home::price);
            case "2" -> Comparator.comparingInt(Home::price).reversed();
            case "6" -> Comparator.comparing(Home::added).reversed();
            default -> Comparator.comparing(Home::added);
        };
    }

    /** A home whose value is unknown is outside any range. */
    private void range(String name, int least, int most, Function<Home, @Nullable Integer> value) {
        Integer min = query.number("min" + name, least, most);
        Integer max = query.number("max" + name, least, most);
        echo.andIfPresent("min" + name, min == null ? null : min.toString());
        echo.andIfPresent("max" + name, max == null ? null : max.toString());
        if (min != null || max != null) {
            filters.add(home -> {
                Integer number = value.apply(home);
                return number != null && (min == null || number >= min) && (max == null || number <= max);
            });
        }
    }

    private void anyOf(String name, List<String> known, Function<Home, @Nullable String> value) {
        List<String> chosen = query.choices(name, known);
        echo.and(name, chosen);
        if (!chosen.isEmpty()) {
            filters.add(home -> chosen.contains(Objects.requireNonNullElse(value.apply(home), "")));
        }
    }

    private void features(String name, List<String> known, boolean wanted) {
        List<String> chosen = query.choices(name, known);
        echo.and(name, chosen);
        chosen.forEach(feature -> filters.add(home -> home.has(feature) == wanted));
    }

    private void agreed(String name) {
        Optional<Boolean> included = query.choice(name, "true", "false").map(Boolean::valueOf);
        echo.andIfPresent(name, included.orElse(null));
        if (!included.orElse(false)) {
            filters.add(home -> !home.agreed());
        }
    }

    private void age() {
        query.choice("maxDaysSinceAdded", "1", "3", "7", "14").ifPresent(days -> {
            echo.and("maxDaysSinceAdded", days);
            Instant since = DemoPortal.NOW.minus(Duration.ofDays(Integer.parseInt(days)));
            filters.add(home -> !home.added().isBefore(since));
        });
    }

    private void keywords() {
        List<String> keywords = Arrays.stream(query.text("keywords").split(",", -1))
                .map(String::strip)
                .filter(keyword -> !keyword.isEmpty())
                .toList();
        echo.and("keywords", keywords);
        for (String word : String.join(" ", keywords).toLowerCase(Locale.ROOT).split(" ", -1)) {
            if (!word.isEmpty()) {
                filters.add(home -> home.summary().toLowerCase(Locale.ROOT).contains(word));
            }
        }
    }

    private void radius() {
        String text = query.text("radius");
        double asked = text.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(text) : 0;
        double miles = RADII.contains(asked) ? asked : 0;
        echo.and("radius", String.valueOf(miles));
        filters.add(home -> place.holds(home, miles));
    }
}
