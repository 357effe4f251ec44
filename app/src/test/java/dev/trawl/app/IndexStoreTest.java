package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.index.IndexStore;
import dev.trawl.sink.internal.store.Store;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@MethodSource("dev.trawl.app.SharedIndex#engines")
class IndexStoreTest {
    private static final Store.Shape BRIEF =
            shape("homes", "en-GB", "title:TEXT price:MONEY description:TEXT tenure:TEXT");
    private static final Store.Shape DETAILED =
            shape("homes", "en-GB", "title:TEXT price:MONEY description:TEXT tenure:TEXT postcode:TEXT");

    @Parameter
    SharedIndex engine;

    private IndexClient client;
    private Store store;

    @BeforeEach
    void open() {
        client = SharedIndex.client(engine.newIndex());
        store = new IndexStore(client);
    }

    @Test
    void mapsEachColumnBeforeTheFirstDocument() throws Exception {
        Store.Shape shape = shape(
                "homes",
                "en-GB",
                "title:TEXT url:URL price:MONEY bedrooms:INTEGER listed:DATE sold:BOOLEAN latitude:DECIMAL longitude:DECIMAL");
        Listing placed = listing("1", 0, "latitude", 50.7, "longitude", -3.5, "listed", "2024-02-01", "sold", true);
        Listing nowhere = listing("x".repeat(600), 0, "latitude", 200, "longitude", 0);

        assertThat(store.write(shape, List.of(placed, nowhere))).isEmpty();

        JsonNode mapping = call("GET", "/_mapping", null).path(client.index()).path("mappings");
        assertThat(mapping.path("properties").propertyStream())
                .map(field ->
                        field.getKey() + ":" + field.getValue().path("type").asText())
                .contains("id:keyword", "title:text", "url:keyword", "price:double", "bedrooms:long", "listed:date")
                .contains("sold:boolean", "location:geo_point", "fetched_at:date");
        assertThat(mapping.at("/_meta/trawl/columns").findValuesAsText("name")).startsWith("title", "url", "price");
        assertThat(count("{'geo_distance': {'distance': '1km', 'location': '50.7,-3.5'}}"))
                .isOne();
        assertThat(count("{'match_all': {}}")).isEqualTo(2);
    }

    @Test
    void stemsEachSitesLanguageInOneIndex() throws Exception {
        store.write(BRIEF, List.of(listing("1", 0, "title", "Two cottages")));
        Listing german = listing("1", 0, "title", "Zwei Häuser", "lage", "Ruhige Straßen");
        german.setSite("haus");
        store.write(shape("haus", "de-DE", "title:TEXT lage:TEXT"), List.of(german));

        assertThat(List.of("'title': 'cottage'", "'title.german': 'Haus'", "'lage': 'Straße'"))
                .allSatisfy(
                        match -> assertThat(count("{'match': {" + match + "}}")).isOne());
    }

    @Test
    void isAnotherStoreOnceItsIndexIsMadeAnew() throws Exception {
        String first = store.identity();
        store.write(BRIEF, List.of(priced(1, 100)));
        assertThat(store.identity()).isEqualTo(first);

        call("DELETE", "", null);

        assertThat(store.identity()).isNotEqualTo(first);
    }

    @Test
    void keepsTheNewerFetchInWhateverOrderTheyArrive() throws Exception {
        store.write(BRIEF, List.of(priced(2, 200), priced(1, 100)));
        assertThat(stored().path("price").asInt()).isEqualTo(200);

        store.write(BRIEF, List.of(priced(3, 300), priced(2, 200)));
        assertThat(stored().path("price").asInt()).isEqualTo(300);

        store.write(BRIEF, List.of(listing("1", 4)));
        assertThat(stored().path("price").isNull()).isTrue();
        assertThat(count("{'match_all': {}}")).isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void keepsDetailsThatALaterFetchLacks(boolean inOrder) throws Exception {
        Listing full = listing(
                "1", 1, "description", "The whole story", "tenure", "FREEHOLD", "postcode", "EX1", "title", "Old name");
        full.setDetailFields(List.of("description", "postcode", "tenure"));
        Listing brief = listing("1", 2, "description", "The wh", "title", "New");

        store.write(inOrder ? DETAILED : BRIEF, List.of(inOrder ? full : brief));
        store.write(inOrder ? BRIEF : DETAILED, List.of(inOrder ? brief : full));

        assertThat(List.of("description", "tenure", "postcode", "title"))
                .map(stored()::path)
                .map(JsonNode::asText)
                .containsExactly("The whole story", "FREEHOLD", "EX1", "New");

        Listing rewritten = listing("1", 3, "description", "Less");
        rewritten.setDetailFields(List.of("description"));
        store.write(DETAILED, List.of(rewritten, full));

        assertThat(stored().path("description").asText()).isEqualTo("Less");
        assertThat(stored().path("postcode").isNull()).isTrue();
    }

    @Test
    void refusesOneDocumentAndStoresTheRest() throws Exception {
        List<Listing> batch = List.of(listing("1", 0), listing("2", 0, "listed", "soon"), listing("3", 0));

        assertThat(store.write(shape("homes", null, "listed:DATE"), batch))
                .singleElement()
                .satisfies(refused -> {
                    assertThat(refused.index()).isOne();
                    assertThat(refused.reason()).contains("listed", "soon");
                });
        assertThat(count("{'match_all': {}}")).isEqualTo(2);
    }

    @Test
    void waitsWhileTheIndexIsReadOnly() throws Exception {
        store.write(BRIEF, List.of());
        call("PUT", "/_settings", "{'index.blocks.write': true}");

        assertThatThrownBy(() -> store.write(BRIEF, List.of(priced(1, 1)))).isInstanceOf(Store.DownException.class);
    }

    @Test
    void namesAColumnWhoseTypeClashes() throws Exception {
        store.write(BRIEF, List.of());

        assertThatThrownBy(() -> store.write(shape("shop", null, "tenure:INTEGER"), List.of()))
                .isInstanceOf(OutputException.class)
                .hasMessageContaining("tenure is text, and shop needs long");
    }

    @Test
    void leavesAnotherProgramsIndexAlone() throws Exception {
        call("PUT", "/_doc/1", "{'message': 'mine'}");

        assertThatThrownBy(store::check).isInstanceOf(OutputException.class).hasMessageContaining("Trawl did not make");
    }

    private JsonNode stored() throws IOException {
        return call("GET", "/_source/homes:1", null);
    }

    private int count(String query) throws IOException {
        call("POST", "/_refresh", null);
        return call("POST", "/_count", "{'query': " + query + "}").path("count").asInt();
    }

    private JsonNode call(String method, String path, String body) throws IOException {
        JsonNode json = body == null ? null : new ObjectMapper().readTree(body.replace('\'', '"'));
        return client.call(method, "/" + client.index() + path, json);
    }

    static Store.Shape shape(String site, String locale, String columns) {
        return new Store.Shape(
                site,
                Stream.of(columns.split(" ", -1))
                        .map(column -> column.split(":", -1))
                        .map(parts -> new Column(parts[0], ColumnType.valueOf(parts[1]), false))
                        .toList(),
                locale);
    }

    private static Listing priced(int second, int price) {
        return listing("1", second, "price", BigDecimal.valueOf(price));
    }

    static Listing listing(String id, int second, Object... cells) {
        Listing listing = Listings.blank("homes", Instant.ofEpochSecond(1_700_000_000L + second));
        listing.setId(id);
        for (int i = 0; i < cells.length; i += 2) {
            Listings.set(listing, (String) cells[i], cells[i + 1]);
        }
        return listing;
    }
}
