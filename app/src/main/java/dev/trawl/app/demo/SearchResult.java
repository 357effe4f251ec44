package dev.trawl.app.demo;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One home in a search page's model, with the traps that the real site sets. */
final class SearchResult {
    private SearchResult() {}

    static Json.Members model(Home home, boolean featured) {
        List<String> photos = Wording.photos(home);
        List<Json.Members> images = photos.stream()
                .map(url -> Json.of("srcUrl", url)
                        .and("url", URI.create(url).getPath().substring(1))
                        .and("caption", null))
                .toList();
        Integer size = home.sizeSqFt();
        Instant available = home.forRent() ? home.added().plus(Duration.ofDays(30)) : Instant.EPOCH;
        return withBathrooms(Json.of("id", home.id()).and("bedrooms", home.bedrooms()), home)
                .and("numberOfImages", photos.size())
                .and("numberOfFloorplans", Wording.floorplans(home).size())
                .and("summary", home.oneIn(5) ? home.summary().replaceFirst(" ", "\u00A0") : home.summary())
                .and("displayAddress", Wording.untidyAddress(home))
                .and("countryCode", "GB")
                .and("location", Json.of("latitude", home.latitude()).and("longitude", home.longitude()))
                .and("images", images)
                .and("propertyImages", Json.of("images", images).and("mainImageSrc", first(photos)))
                .and("propertySubType", Wording.subType(home))
                .and("tenure", Json.of("tenureType", home.tenure()))
                .and("letAvailableDate", available.truncatedTo(ChronoUnit.DAYS).toString())
                .and("listingUpdate", update(home))
                .and("price", price(home))
                .and("featuredProperty", featured)
                .and("customer", customer(home))
                .and("distance", null)
                .and("transactionType", home.forRent() ? "rent" : "buy")
                .and("commercial", false)
                .and("development", home.has("newHome"))
                .and("residential", true)
                .and("students", home.has("student"))
                .and("auction", home.has("auction"))
                .and("displaySize", size == null ? "" : Wording.grouped(size) + " sq. ft.")
                .and("propertyUrl", "/properties/" + home.id() + "#/?channel=RES_" + (home.forRent() ? "LET" : "BUY"))
                .and("channel", home.forRent() ? "RENT" : "BUY")
                .and("firstVisibleDate", home.added().toString())
                .and("updateDate", home.updated().toString())
                .and("formattedBranchName", " by " + home.agent())
                .and("addedOrReduced", home.oneIn(19) ? "" : Wording.addedOrReduced(home))
                .and("heading", featured ? "Featured Property" : "")
                .and("propertyTypeFullDescription", Wording.title(home))
                .and("displayStatus", Wording.status(home));
    }

    /** The site has three ways to say that it does not know: null, 0 and nothing. */
    private static Json.Members withBathrooms(Json.Members model, Home home) {
        if (home.bathrooms() != null || home.oneIn(3)) {
            return model.and("bathrooms", home.bathrooms());
        }
        return home.oneIn(2) ? model.and("bathrooms", 0) : model;
    }

    private static @Nullable String first(List<String> items) {
        return items.isEmpty() ? null : items.get(0);
    }

    private static Json.Members update(Home home) {
        return Json.of("listingUpdateReason", home.reduced() == null ? "new" : "price_reduced")
                .and("listingUpdateDate", home.updated().toString());
    }

    /** The amount is there even for POA, and is by the week for a weekly rent. */
    private static Json.Members price(Home home) {
        List<Json.Members> shown = Wording.prices(home).stream()
                .map(text -> Json.of("displayPrice", text).and("displayPriceQualifier", Wording.qualifier(home)))
                .toList();
        return Json.of("amount", Objects.requireNonNullElse(home.weeklyRent(), home.price()))
                .and("frequency", !home.forRent() ? "not specified" : home.weeklyRent() == null ? "monthly" : "weekly")
                .and("currencyCode", "GBP")
                .and("displayPrices", shown);
    }

    static Json.Members customer(Home home) {
        return Json.of("branchId", Math.floorMod(home.agent().hashCode(), 100_000))
                .and("branchDisplayName", home.agent())
                .and("branchName", home.town())
                .and("brandTradingName", home.agent().substring(0, home.agent().indexOf(',')));
    }
}
