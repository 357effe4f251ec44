package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.RegistryException;
import dev.trawl.schemas.internal.Topic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Confluent wire format, against a stand-in. {@link SecuredClusterTest} runs separate stages with it. */
class RegistryTest {
    private static final Listing LISTING = Listings.blank("shop", Instant.EPOCH);

    @AutoClose
    private final StandInRegistry registry;

    RegistryTest() throws IOException {
        registry = new StandInRegistry();
    }

    private static Cluster with(String url) {
        return new Cluster("127.0.0.1:1", "trawl.", Map.of(Cluster.REGISTRY_URL, url));
    }

    private Cluster cluster() {
        return with(registry.urlWithLogin());
    }

    @Test
    void readsBothEncodingsAndAsksForEachIdOnce() {
        Cluster writer = cluster();
        Cluster reader = cluster();
        for (int i = 0; i < 3; i++) {
            assertThat(reader.decode(Listing.class, writer.encode(Topic.LISTINGS, LISTING)))
                    .isEqualTo(LISTING);
        }
        assertThat(reader.decode(Listing.class, Codec.of(Listing.class).encode(LISTING)))
                .isEqualTo(LISTING);
        assertThat(registry.calls).as("a look-up, a registration and a fetch").hasValue(3);
    }

    @Test
    void usesWhatIsRegisteredWhenItMayNotRegister() {
        byte[] value = cluster().encode(Topic.LISTINGS, LISTING);
        registry.readOnly = true;

        assertThat(cluster().encode(Topic.LISTINGS, LISTING)).isEqualTo(value);
        assertThatThrownBy(cluster()::registerSchemas).hasMessageContaining("HTTP 403");
    }

    @Test
    void blamesTheReaderForAGoodEventAndTheRecordForGarbage() {
        byte[] good = cluster().encode(Topic.LISTINGS, LISTING);
        byte[] unknownId = ByteBuffer.wrap(good.clone()).putInt(1, 9999).array();
        byte[] request = cluster()
                .encode(Topic.SEARCH_REQUESTS, SearchRequest.newBuilder().build());
        Cluster without = Cluster.at("127.0.0.1:1");

        assertThatThrownBy(() -> without.decode(Listing.class, good))
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("--schema-registry");
        assertThatThrownBy(() -> cluster().decode(Listing.class, unknownId)).isInstanceOf(RegistryException.class);
        assertThatThrownBy(() -> without.decode(SearchRequest.class, request))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("--schema-registry");
        for (byte[] garbage : new byte[][] {new byte[40], {0, 0, 0, 0, 9, 1, 2}, request}) {
            assertThatThrownBy(() -> without.decode(Listing.class, garbage)).isInstanceOf(BadRecordException.class);
            assertThatThrownBy(() -> cluster().decode(Listing.class, garbage)).isInstanceOf(BadRecordException.class);
        }
    }

    @Test
    void saysWhyTheRegistryIsOfNoUse() {
        assertThatThrownBy(with(registry.url().replace("//", "//trawl:hunter2@"))::registerSchemas)
                .hasMessageContaining("Check the user and password")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() ->
                        with(registry.urlWithLogin() + "/wrong").decode(Listing.class, new byte[] {0, 0, 0, 0, 9}))
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("Confluent-compatible");
        registry.register("trawl.listings-value", Schema.create(Schema.Type.INT));
        assertThatThrownBy(cluster()::registerSchemas).hasMessageContaining("incompatible schema");
        registry.close();
        assertThatThrownBy(cluster()::registerSchemas)
                .hasMessageContaining("Cannot reach the schema registry at " + registry.url());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"u:hunter2@127.0.0.1", "http://u:hunter2 @127.0.0.1", "http://localhost:1/hunter2@127.0.0.1"})
    void refusesABadUrlWithoutShowingIt(String url) {
        Command.Result result = Command.run("status -v --bootstrap 127.0.0.1:1 --schema-registry", url);

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("must be one URL").doesNotContain("hunter2");
    }

    @Test
    void servesTheBrokerInTheCommandsOwnProcess(@TempDir Path folder) {
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            Command.Result result = Command.run(
                    "search --rate 0 --base-url " + site + " --schema-registry " + registry.urlWithLogin()
                            + " --data-dir",
                    folder);
            assertThat(result.ids()).as(result.err()).isEqualTo(TestSite.ids(1));
        }
        assertThat(Command.run("status --data-dir", folder).err()).contains("Give --schema-registry");
    }
}
