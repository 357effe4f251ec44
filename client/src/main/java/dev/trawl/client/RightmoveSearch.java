package dev.trawl.client;

import dev.trawl.schemas.SearchRequest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A search of Rightmove. Each method gives a new search, so one can be shared and varied. Rightmove's terms forbid
 * automated access: you need its permission.
 */
public final class RightmoveSearch {
    /** A kind of property. */
    public enum Type {
        DETACHED,
        SEMI_DETACHED,
        TERRACED,
        FLAT,
        BUNGALOW,
        LAND,
        PARK_HOME
    }

    /** How a property for sale is owned. */
    public enum Tenure {
        FREEHOLD,
        LEASEHOLD,
        SHARE_OF_FREEHOLD
    }

    /** How a property to rent is furnished. */
    public enum Furnishing {
        FURNISHED,
        PART_FURNISHED,
        UNFURNISHED
    }

    /** The order of the results. */
    public enum Sort {
        DEAREST,
        CHEAPEST,
        NEWEST,
        OLDEST
    }

    private final SearchRequest request;

    private RightmoveSearch(SearchRequest request) {
        this.request = request;
    }

    /** Homes for sale in a region, town or outcode. */
    public static RightmoveSearch forSale(String region) {
        return blank().filter("channel", "sale").filter("region", region);
    }

    /** Homes to rent in a region, town or outcode. */
    public static RightmoveSearch toRent(String region) {
        return blank().filter("channel", "rent").filter("region", region);
    }

    /** The search at a URL copied from a browser. */
    public static RightmoveSearch at(String url) {
        return blank().with(request -> request.setUrls(List.of(url)));
    }

    private static RightmoveSearch blank() {
        return new RightmoveSearch(
                SearchRequest.newBuilder().setSite("rightmove").build());
    }

    /** In pounds; a rent is by the month. */
    public RightmoveSearch minPrice(long pounds) {
        return filter("min_price", pounds);
    }

    /** In pounds; a rent is by the month. */
    public RightmoveSearch maxPrice(long pounds) {
        return filter("max_price", pounds);
    }

    public RightmoveSearch minBeds(int bedrooms) {
        return filter("min_beds", bedrooms);
    }

    public RightmoveSearch maxBeds(int bedrooms) {
        return filter("max_beds", bedrooms);
    }

    public RightmoveSearch minBaths(int bathrooms) {
        return filter("min_baths", bathrooms);
    }

    public RightmoveSearch maxBaths(int bathrooms) {
        return filter("max_baths", bathrooms);
    }

    /** Miles around the region: 0, 0.25, 0.5, 1, 3, 5, 10, 15, 20, 30 or 40. */
    public RightmoveSearch radius(double miles) {
        return filter("radius", miles);
    }

    /** Only those added in the last 1, 3, 7 or 14 days. */
    public RightmoveSearch maxDays(int days) {
        return filter("max_days", days);
    }

    public RightmoveSearch types(Type... types) {
        return choices("type", types);
    }

    public RightmoveSearch tenures(Tenure... tenures) {
        return choices("tenure", tenures);
    }

    public RightmoveSearch furnishings(Furnishing... furnishings) {
        return choices("furnished", furnishings);
    }

    public RightmoveSearch sort(Sort order) {
        return choices("sort", order);
    }

    public RightmoveSearch keywords(String... words) {
        return filter("keywords", String.join(",", words));
    }

    public RightmoveSearch withGarden() {
        return filter("garden", true);
    }

    public RightmoveSearch withParking() {
        return filter("parking", true);
    }

    public RightmoveSearch auctionsOnly() {
        return filter("auction", true);
    }

    /** Also those under offer or sold subject to contract. */
    public RightmoveSearch includeSold() {
        return filter("offer_sold", true);
    }

    public RightmoveSearch includeLetAgreed() {
        return filter("let_agreed", true);
    }

    /** True for only new homes, false for none. */
    public RightmoveSearch newHome(boolean only) {
        return filter("new_home", only);
    }

    /** True for only retirement homes, false for none. */
    public RightmoveSearch retirement(boolean only) {
        return filter("retirement", only);
    }

    /** True for only shared ownership, false for none. */
    public RightmoveSearch sharedOwnership(boolean only) {
        return filter("shared", only);
    }

    /** True for only house shares, false for none. */
    public RightmoveSearch houseShare(boolean only) {
        return filter("house_share", only);
    }

    /** True for only student lets, false for none. */
    public RightmoveSearch student(boolean only) {
        return filter("student", only);
    }

    /** Up to this many pages of results. The default is one. */
    public RightmoveSearch pages(int pages) {
        if (pages < 1) {
            throw new IllegalArgumentException("pages is " + pages + ". Give 1 or more, or call allPages().");
        }
        return with(request -> request.setPages(pages));
    }

    public RightmoveSearch allPages() {
        return with(request -> request.setPages(0));
    }

    /** Requests a second; 0 for no limit. The default is one. */
    public RightmoveSearch rate(double perSecond) {
        return with(request -> request.setRate(perSecond));
    }

    /** Sends the requests to a mirror or a test server. */
    public RightmoveSearch baseUrl(String origin) {
        return with(request -> request.setBaseUrl(origin));
    }

    /** The request that this search makes. Its setters give the remaining options. */
    public SearchRequest toRequest() {
        return SearchRequest.newBuilder(request).build();
    }

    private RightmoveSearch choices(String name, Enum<?>... values) {
        return filter(
                name,
                Arrays.stream(values)
                        .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .collect(Collectors.joining(",")));
    }

    private RightmoveSearch filter(String name, Object value) {
        Map<String, String> filters = new LinkedHashMap<>(request.getFilters());
        filters.put(name, value.toString());
        return with(changed -> changed.setFilters(filters));
    }

    private RightmoveSearch with(UnaryOperator<SearchRequest.Builder> change) {
        return new RightmoveSearch(
                change.apply(SearchRequest.newBuilder(request)).build());
    }
}
