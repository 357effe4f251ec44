package dev.trawl.app.demo;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One home's page. Even ids have the plain model, and odd ids the flattened one that followed it. */
final class PropertyPage {
    private static final double SQUARE_METRES_PER_FOOT = 0.092903;

    private PropertyPage() {}

    static String html(Home home) {
        Json.Members model = Json.of("propertyData", data(home)).and("isAuthenticated", false);
        String assignment = home.oneIn(2)
                ? "window.PAGE_MODEL = " + Json.inScript(model)
                : "window.__PAGE_MODEL = " + Json.inScript(Json.flattened(model));
        // More script follows the model, as on the real site.
        return Html.page(
                Wording.title(home) + ", " + home.address(),
                description(home) + "\n<script>\n" + assignment + "\nwindow.demo = {\"madeUp\": true};\n</script>");
    }

    private static Json.Members data(Home home) {
        return Json.of("id", String.valueOf(home.id()))
                .and("status", Json.of("published", true).and("archived", false))
                .and("text", text(home))
                .and("prices", prices(home))
                .and("address", address(home))
                .and("keyFeatures", keyFeatures(home))
                .and("images", pictures(Wording.photos(home)))
                .and("floorplans", pictures(Wording.floorplans(home)))
                .and("customer", SearchResult.customer(home))
                .and("location", Json.of("latitude", home.latitude()).and("longitude", home.longitude()))
                .and("nearestStations", List.of(station(home, " Imaginary", 1), station(home, " Pretend Parkway", 3)))
                .and("channel", home.forRent() ? "RES_LET" : "RES_BUY")
                .and("sizings", sizings(home))
                .and("bedrooms", home.bedrooms())
                .and("bathrooms", home.bathrooms())
                .and("transactionType", home.forRent() ? "RENT" : "BUY")
                .and("tags", home.agreed() ? List.of(home.forRent() ? "LET_AGREED" : "SOLD_STC") : List.of())
                .and("listingHistory", Json.of("listingUpdateReason", Wording.addedOrReduced(home)))
                .and("lettings", lettings(home))
                .and("tenure", tenure(home))
                .and("propertySubType", Wording.subType(home))
                .and("sharedOwnership", Json.of("sharedOwnershipFlag", home.has("sharedOwnership")))
                .and("livingCosts", Json.of("councilTaxBand", councilTaxBand(home)));
    }

    private static String description(Home home) {
        return "<p>" + Html.escape(home.summary()) + "</p><p><b>Location</b><br />It would be in&nbsp;"
                + Html.escape(home.town()) + ", if it existed.</p>";
    }

    private static Json.Members text(Home home) {
        return Json.of("description", description(home))
                .and("propertyPhrase", Wording.title(home).replace(" for sale", ""))
                .and("shortDescription", Wording.title(home))
                .and("pageTitle", Wording.title(home) + " in " + home.address())
                .and("disclaimer", Wording.MADE_UP);
    }

    private static Json.Members prices(Home home) {
        List<String> shown = Wording.prices(home);
        return Json.of("primaryPrice", shown.get(0))
                .and("secondaryPrice", shown.size() > 1 ? shown.get(1) : null)
                .and("displayPriceQualifier", Wording.qualifier(home));
    }

    /** No real postcode ends in C or V. */
    private static Json.Members address(Home home) {
        return Json.of("displayAddress", Wording.untidyAddress(home))
                .and("countryCode", "GB")
                .and("outcode", home.outcode())
                .and("incode", home.id() % 10 + "CV");
    }

    private static List<String> keyFeatures(Home home) {
        List<String> features = new ArrayList<>(List.of("Entirely made up"));
        if (home.has("garden")) {
            features.add("Garden");
        }
        if (home.has("parking")) {
            features.add("Parking, off the street");
        }
        if (home.has("newHome")) {
            features.add("Newly built");
        }
        return features;
    }

    private static List<Json.Members> pictures(List<String> urls) {
        return urls.stream()
                .map(url -> Json.of("url", url).and("caption", null))
                .toList();
    }

    private static Json.Members station(Home home, String name, int wholeMiles) {
        return Json.of("name", home.town() + name + " Station")
                .and("types", List.of("NATIONAL_TRAIN"))
                .and("distance", wholeMiles - (home.id() % 7) / 7.0)
                .and("unit", "miles");
    }

    private static List<Json.Members> sizings(Home home) {
        Integer feet = home.sizeSqFt();
        return feet == null
                ? List.of()
                : List.of(
                        sizing("sqm", "sq. m.", Math.round(feet * SQUARE_METRES_PER_FOOT)),
                        sizing("sqft", "sq. ft.", feet));
    }

    private static Json.Members sizing(String unit, String shown, long size) {
        return Json.of("unit", unit)
                .and("displayUnit", shown)
                .and("minimumSize", size)
                .and("maximumSize", size);
    }

    private static Json.@Nullable Members lettings(Home home) {
        String furnishing = home.furnishing();
        if (furnishing == null) {
            return null;
        }
        String shown = switch (furnishing) {
            case "furnished" -> "Furnished";
            case "partFurnished" -> "Part furnished";
            default -> "Unfurnished";
        };
        return Json.of("letType", "Long term").and("furnishType", shown).and("deposit", null);
    }

    private static Json.Members tenure(Home home) {
        Long years = "LEASEHOLD".equals(home.tenure()) ? Long.valueOf(70 + home.id() % 180) : null;
        return Json.of("tenureType", home.tenure()).and("yearsRemainingOnLease", years);
    }

    private static @Nullable String councilTaxBand(Home home) {
        return home.oneIn(11) || home.type().equals("land") ? null : Character.toString('A' + home.bedrooms());
    }
}
