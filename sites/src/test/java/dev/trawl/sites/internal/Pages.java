package dev.trawl.sites.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Problem;
import java.nio.ByteBuffer;
import java.time.Instant;

/** Small pages in Rightmove's shape. JSON is written with single quotes. */
final class Pages {
    static final Site RIGHTMOVE = Sites.builtIn("rightmove");
    static final String SALE = "https://www.rightmove.co.uk/property-for-sale/";
    static final String DEVON = SALE + "find.html?locationIdentifier=REGION%5E61297";

    private Pages() {}

    /** A home; later members replace earlier ones. */
    static String home(String members) {
        return "{'id':7,'propertyUrl':'/properties/7#/?channel=RES_BUY','displayAddress':'Mill Lane',"
                + price("£300,000") + (members.isEmpty() ? "" : "," + members) + "}";
    }

    static String price(String shown) {
        return "'price':{'amount':111,'currencyCode':'GBP','displayPrices':[{'displayPrice':'" + shown + "'}]}";
    }

    static String model(String count, int pages, String echoes, String... homes) {
        return ("{'location':{'id':61297,'locationType':'REGION','displayName':'Devon'},'resultCount':'" + count
                        + "','pagination':{'total':" + pages
                        + "},'searchParameters':{'locationIdentifier':'REGION^61297'"
                        + (echoes.isEmpty() ? "" : "," + echoes) + "},'properties':[" + String.join(",", homes) + "]}")
                .replace('\'', '"');
    }

    static String html(String model) {
        return "<html><body><script id=\"__NEXT_DATA__\" type=\"application/json\">"
                + "{\"props\":{\"pageProps\":{\"searchResults\":" + model + "}}}</script></body></html>";
    }

    static Page page(String url, String finalUrl, int number, byte[] body) {
        // The body lies inside a larger array, as it does in a record from the broker.
        ByteBuffer buffer = ByteBuffer.allocate(body.length + 6)
                .position(3)
                .put(body)
                .flip()
                .position(3);
        return new Page(url, finalUrl, null, number, "text/html", buffer, Instant.EPOCH, false, null);
    }

    static Extraction extract(String url, int number, String html) {
        return RIGHTMOVE.extract(page(url, url, number, html.getBytes(UTF_8)));
    }

    static Extraction.Read read(String url, String html) {
        return read(extract(url, 1, html));
    }

    static Extraction.Read read(Extraction extraction) {
        assertThat(extraction).isInstanceOf(Extraction.Read.class);
        return (Extraction.Read) extraction;
    }

    static Problem problem(String url, String html) {
        return problem(extract(url, 1, html));
    }

    static Problem problem(Extraction extraction) {
        assertThat(extraction).isInstanceOf(Extraction.Unreadable.class);
        return ((Extraction.Unreadable) extraction).problem();
    }
}
