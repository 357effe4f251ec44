package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.index.IndexAddress;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.index.IndexStore;
import dev.trawl.sink.internal.store.Store;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The store behind a proxy such as people put before a node: TLS, a login, and a limit on a request's size. */
class IndexAccessTest {
    private static final String STORE_PASSWORD = "store-pass";
    private static final Set<String> LOGINS = Set.of("Basic bWU6czNjcmV0L0A=", "ApiKey aWQ6czNjcmV0");
    private static final int MAX_BODY = 4000;
    private static final Store.Shape SHAPE = IndexStoreTest.shape("homes", "en", "title:TEXT");
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private static HttpsServer front;
    private static Path ca;

    @BeforeAll
    static void startFront(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        List<String> keytool = Command.arguments(
                "-genkeypair -alias front -keyalg EC -dname CN=front -ext san=ip:127.0.0.1 -storepass "
                        + STORE_PASSWORD,
                "-keystore",
                keys);
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        builder.command().addAll(keytool);
        assertThat(builder.start().waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray());
        String certificate = Base64.getMimeEncoder()
                .encodeToString(store.getCertificate("front").getEncoded());
        ca = Files.writeString(
                folder.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n" + certificate + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory identity = KeyManagerFactory.getInstance("PKIX");
        identity.init(store, STORE_PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(identity.getKeyManagers(), null, null);

        front = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        front.setHttpsConfigurator(new HttpsConfigurator(tls));
        front.createContext("/", IndexAccessTest::pass);
        front.start();
    }

    @AfterAll
    static void stopFront() {
        front.stop(0);
    }

    private static void pass(HttpExchange exchange) throws IOException {
        try (exchange) {
            TestSite.Request request = new TestSite.Request(exchange, 0);
            byte[] body = exchange.getRequestBody().readAllBytes();
            String login = String.valueOf(request.headers().getFirst("Authorization"));
            if (!LOGINS.contains(login)) {
                request.send(401, "{\"error\": \"s3cret is wrong\"}");
            } else if (body.length > MAX_BODY) {
                request.send(413, "");
            } else {
                URI node = URI.create(SharedIndex.OPENSEARCH.server() + exchange.getRequestURI());
                HttpRequest passed = HttpRequest.newBuilder(node)
                        .header("Content-Type", "application/json")
                        .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body))
                        .build();
                HttpResponse<byte[]> answer = HTTP.sendAsync(passed, HttpResponse.BodyHandlers.ofByteArray())
                        .join();
                request.send(answer.statusCode(), answer.body());
            }
        }
    }

    private static Store store(String login, String index, String apiKey, Path trusted) {
        String url = "https://" + login + "127.0.0.1:" + front.getAddress().getPort() + "/" + index;
        return new IndexStore(new IndexClient(IndexAddress.parse(url, apiKey, trusted)));
    }

    @ParameterizedTest
    @CsvSource({"me:s3cret%2F%40@, basic,", "'', pair, id:s3cret", "'', encoded, aWQ6czNjcmV0"})
    void logsInOverTlsAndSplitsWhatIsTooLarge(String login, String index, String apiKey) throws Exception {
        List<Listing> listings = IntStream.range(0, 5)
                .mapToObj(i -> IndexStoreTest.listing("" + i, 0, "title", "x ".repeat(i == 3 ? MAX_BODY : 600)))
                .toList();

        try (Store store = store(login, index, apiKey, ca)) {
            assertThat(store.write(SHAPE, listings)).map(Store.Refused::index).containsExactly(3);
            assertThat(store.name()).doesNotContain("s3cret");
        }

        assertThat(SharedIndex.ids(SharedIndex.client(SharedIndex.OPENSEARCH.server() + "/" + index)))
                .containsExactlyInAnyOrder("0", "1", "2", "4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void trustsACertificateThatWasSavedWithAByteOrderMark(String charset, @TempDir Path folder) throws Exception {
        String text = "\ufeff" + Files.readString(ca).replaceAll("\\R", "\r\n");
        Path saved = Files.write(folder.resolve("ca.pem"), text.getBytes(charset));

        try (Store store = store("", "marked", "id:s3cret", saved)) {
            assertThat(store.write(SHAPE, List.of(IndexStoreTest.listing(charset, 0, "title", "x"))))
                    .isEmpty();
        }
    }

    @Test
    void saysHowToFixALoginOrACertificateAndShowsNoSecret() {
        Map.of(
                        "refused the login", store("me:s3cret@", "x", null, ca),
                        "needs a login", store("", "x", null, ca),
                        "--index-ca", store("me:s3cret@", "x", null, null))
                .forEach((fix, store) -> assertThatThrownBy(store::check)
                        .isInstanceOf(OutputException.class)
                        .hasMessageContaining(fix)
                        .hasMessageNotContaining("s3cret"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"http://me:s3cret@h:9200", "http://me:s3cret/@h/x", "me:s3cret@h/x", "http://me:s3cret@h/*"})
    void refusesABadAddressWithoutRepeatingIt(String url) {
        assertThatThrownBy(() -> IndexAddress.parse(url))
                .hasMessageContaining("--index must")
                .hasMessageNotContaining("s3cret");
    }

    @ParameterizedTest
    @CsvSource({"429, 0", "503, 0", "200, 429", "200, 503"})
    void isDownWhenARequestOrOneOfItsItemsIsTurnedAway(int status, int itemStatus) throws Exception {
        String index = SharedIndex.OPENSEARCH.newIndex();
        IndexClient real = SharedIndex.client(index);
        new IndexStore(real).write(SHAPE, List.of());
        String mapping =
                real.call("GET", "/" + real.index() + "/_mapping", null).toString();
        String items = "{\"items\": [{\"create\": {\"status\": " + itemStatus + "}}]}";
        try (TestSite busy = new TestSite(request -> {
                    boolean bulk = request.path().endsWith("_bulk");
                    request.send(bulk ? status : 200, bulk ? items : mapping);
                });
                Store store = new IndexStore(SharedIndex.client(busy + "/x"))) {
            assertThatThrownBy(() -> store.write(SHAPE, List.of(IndexStoreTest.listing("1", 0))))
                    .isInstanceOf(Store.DownException.class)
                    .hasMessageContaining("answered " + Math.max(status, itemStatus));
        }
    }
}
