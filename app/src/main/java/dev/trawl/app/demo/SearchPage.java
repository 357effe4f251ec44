package dev.trawl.app.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A page of results, with its model in {@code script#__NEXT_DATA__}. */
final class SearchPage {
    private SearchPage() {}

    static String html(Search search, List<Home> homes) {
        List<Home> matches = search.matches(homes);
        List<Home> shown =
                matches.stream().skip(search.index()).limit(Search.PAGE_SIZE).toList();
        List<Home> promoted = matches.stream().filter(Home::promoted).toList();
        List<Json.Members> properties = new ArrayList<>();
        if (!shown.isEmpty() && !promoted.isEmpty()) {
            // It is one of the results too, so it shows again on this page or another.
            properties.add(SearchResult.model(promoted.get(search.index() / Search.PAGE_SIZE % promoted.size()), true));
        }
        StringBuilder cards = new StringBuilder();
        for (Home home : shown) {
            properties.add(SearchResult.model(home, false));
            cards.append(card(home));
        }
        String title = "Made-up properties " + (search.forRent() ? "to rent in " : "for sale in ")
                + search.place().displayName();
        Json.Members results = Json.of("countryCode", "gb")
                .and("location", location(search.place()))
                .and("pagination", pagination(matches.size(), search.index()))
                .and("properties", properties)
                .and("resultCount", Wording.grouped(matches.size()))
                .and("searchParameters", search.echo())
                .and("pageTitle", title)
                .and("timestamp", DemoPortal.NOW.toEpochMilli());
        return Html.page(
                title,
                "<p>" + Wording.grouped(matches.size()) + " results</p>\n<ul>\n" + cards
                        + "</ul>\n<script id=\"__NEXT_DATA__\" type=\"application/json\">"
                        + Json.inScript(Json.of("props", Json.of("pageProps", Json.of("searchResults", results))))
                        + "</script>");
    }

    private static String card(Home home) {
        return "<li><a href=\"/properties/" + home.id() + "\">"
                + Html.escape(Wording.title(home) + ", " + home.address()) + "</a> "
                + Wording.prices(home).get(0) + "</li>\n";
    }

    private static Json.Members location(Place place) {
        return Json.of("id", place.id())
                .and("displayName", place.displayName())
                .and("shortDisplayName", place.name())
                .and("locationType", place.type())
                .and("listingCurrency", "GBP");
    }

    private static Json.Members pagination(int results, int index) {
        int pages = Math.min(Search.MAX_PAGES, (results + Search.PAGE_SIZE - 1) / Search.PAGE_SIZE);
        int page = index / Search.PAGE_SIZE;
        List<Json.Members> options = IntStream.range(0, pages)
                .mapToObj(n -> Json.of("value", indexOf(n)).and("description", String.valueOf(n + 1)))
                .toList();
        return Json.of("total", pages)
                .and("options", options)
                .and("first", "0")
                .and("last", indexOf(Math.max(0, pages - 1)))
                .andIfPresent("previous", page > 0 ? indexOf(page - 1) : null)
                .andIfPresent("next", page + 1 < pages ? indexOf(page + 1) : null)
                .and("page", String.valueOf(page + 1));
    }

    private static String indexOf(int page) {
        return String.valueOf(page * Search.PAGE_SIZE);
    }
}
