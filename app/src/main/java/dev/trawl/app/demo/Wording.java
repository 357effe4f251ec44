package dev.trawl.app.demo;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** A home in the words of the site, which search pages and property pages share. */
final class Wording {
    static final String MADE_UP = "This home is made up.";

    private static final List<String> QUALIFIERS = List.of("", "Guide Price", "", "Offers Over", "", "", "From");
    private static final ZoneId ZONE = ZoneId.of("Europe/London");
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("dd/MM/uuuu", Locale.ROOT);

    private Wording() {}

    static String grouped(int number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** The price as shown. A rent has two: by the month, then by the week. */
    static List<String> prices(Home home) {
        if (home.poa()) {
            return List.of("POA");
        } else if (!home.forRent()) {
            return List.of("£" + grouped(home.price()));
        }
        int weekly = Objects.requireNonNullElse(home.weeklyRent(), Math.round(home.price() * 12 / 52f));
        return List.of("£" + grouped(home.price()) + " pcm", "£" + grouped(weekly) + " pw");
    }

    static String qualifier(Home home) {
        return home.forRent() || home.poa() ? "" : QUALIFIERS.get((int) (home.id() % QUALIFIERS.size()));
    }

    static String subType(Home home) {
        if (home.has("houseShare")) {
            return home.type().equals("flat") ? "Flat Share" : "House Share";
        }
        return switch (home.type()) {
            case "flat" -> home.bedrooms() == 0 ? "Studio" : "Flat";
            case "semi-detached" -> "Semi-Detached";
            case "park-home" -> "Park Home";
            default ->
                Character.toUpperCase(home.type().charAt(0)) + home.type().substring(1);
        };
    }

    static String title(Home home) {
        String kind = subType(home);
        if (kind.endsWith("etached") || kind.equals("Terraced")) {
            kind += " house";
        }
        String phrase = home.bedrooms() == 0 ? kind : home.bedrooms() + " bedroom " + kind.toLowerCase(Locale.ROOT);
        return home.forRent() ? phrase : phrase + " for sale";
    }

    static String status(Home home) {
        return !home.agreed() ? "" : home.forRent() ? "Let agreed" : "Sold STC";
    }

    static String addedOrReduced(Home home) {
        LocalDate day = LocalDate.ofInstant(home.updated(), ZONE);
        long age = ChronoUnit.DAYS.between(day, LocalDate.ofInstant(DemoPortal.NOW, ZONE));
        return (home.reduced() == null ? "Added " : "Reduced ")
                + (age == 0 ? "today" : age == 1 ? "yesterday" : "on " + DAY.format(day));
    }

    static String untidyAddress(Home home) {
        if (home.oneIn(13)) {
            return home.address().replace(", ", ",\r\n");
        }
        return home.oneIn(17) ? " " + home.address() + " " : home.address();
    }

    /** RFC 2606 keeps .invalid from ever being a real host. */
    static String picture(Home home, String name) {
        return "https://pictures.demo.invalid/" + home.id() + "/" + name + ".jpeg";
    }

    static List<String> photos(Home home) {
        return IntStream.rangeClosed(1, home.oneIn(29) ? 0 : 1 + (int) (home.id() % 3))
                .mapToObj(n -> picture(home, "photo-" + n))
                .toList();
    }

    static List<String> floorplans(Home home) {
        return home.oneIn(3) ? List.of() : List.of(picture(home, "floorplan"));
    }
}
