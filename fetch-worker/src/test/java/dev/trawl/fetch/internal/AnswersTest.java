package dev.trawl.fetch.internal;

import static dev.trawl.fetch.internal.Site.answer;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Header;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Bodies;
import dev.trawl.schemas.internal.Version;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPOutputStream;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnswersTest extends OnLoopback {
    @Test
    void namesItselfWhateverTheHeadersSay() {
        PageUrl page = page(a.url("/p"));
        page.getFetch().setUserAgent("Acme\r\nresearch");
        page.getFetch()
                .setHeaders(Map.of(
                        "USER-AGENT", "Browser", "Host", "x", "ACCEPT-ENCODING", "x", "X-Note", "é\r\nX-Evil: 1"));

        RawPage raw = fetch(page);

        assertThat(raw.getProblem()).isNull();
        assertThat(raw.getCrawlDelayMs()).isZero();
        assertThat(raw.getHeaders()).contains(new Header("content-length", "6"));
        assertThat(a.header("User-Agent")).isEqualTo("Acme research Trawl/" + Version.NUMBER);
        assertThat(a.header("Host")).isEqualTo(a.host());
        assertThat(a.header("Accept-Encoding")).isEqualTo("gzip, deflate, br, zstd");
        assertThat(a.header("X-Note")).endsWith(" X-Evil: 1");
        assertThat(a.header("X-Evil")).isNull();
    }

    @Test
    void givesAProblemForSettingsThatAllowNoRequest() {
        PageUrl badHeader = page(a.url("/p"));
        badHeader.getFetch().setHeaders(Map.of("naïve name", "x"));

        assertProblem(fetch(badHeader), Cause.OTHER, "--header");
        assertProblem(fetch("ftp://example.invalid/p"), Cause.OTHER, "not an http or https URL");
        assertThat(fetch(a.url("/p")).getProblem()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "500, SERVER_ERROR", "503, SERVER_ERROR", "408, SERVER_ERROR", "429, THROTTLED", "401, REFUSED", "403, REFUSED",
        "451, REFUSED", "404, NOT_FOUND", "410, NOT_FOUND", "400, HTTP_ERROR", "407, HTTP_ERROR", "300, HTTP_ERROR"
    })
    void asksOnceAndKeepsAnErrorsBody(int status, Cause cause) throws Exception {
        a.on("/p", answer(status, "sorry"));

        RawPage raw = fetch(a.url("/p"));

        assertProblem(raw, cause, "answered " + status);
        assertThat(raw.getStatus()).isEqualTo(status);
        assertThat(text(raw)).isEqualTo("sorry");
        assertThat(a.uris()).containsExactly("/robots.txt", "/p");
    }

    @Test
    void keepsOnlyTheStartOfAHugeError() throws Exception {
        a.on("/p", answer(403, "x".repeat(3 << 20)));

        assertThat(text(fetch(a.url("/p"))).length()).isEqualTo(1 << 20);
    }

    @Test
    void deliversThreeMegabytesThatDoNotCompress() throws Exception {
        byte[] noise = new byte[3 << 20];
        new Random(1).nextBytes(noise);
        a.on("/p", answer(200, noise));

        RawPage raw = fetch(a.url("/p"));

        assertThat(raw.getBodyEncodings()).containsExactly("zstd");
        assertThat(Bodies.decode(raw.getBody(), raw.getBodyEncodings(), noise.length))
                .isEqualTo(ByteBuffer.wrap(noise));
    }

    @Test
    void passesOnAGzipBombUnopenedForTheDecoderToRefuse() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bomb)) {
            gzip.write(new byte[21 << 20]);
        }
        a.on("/p", answer(200, bomb.toByteArray(), "Content-Encoding", "identity, X-GZIP"));

        RawPage raw = fetch(a.url("/p"));

        assertThat(raw.getBodyEncodings()).containsExactly("gzip");
        assertThat(raw.getBody()).isEqualTo(ByteBuffer.wrap(bomb.toByteArray()));
        assertThat(assertThrows(Bodies.UnreadableException.class, () -> text(raw)))
                .hasMessageContaining("20 MB");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1L << 40})
    void stopsReadingAnEndlessBodyAtTheLimit(long declaredLength) {
        a.on("/p", exchange -> {
            exchange.sendResponseHeaders(200, declaredLength);
            while (true) {
                exchange.getResponseBody().write(new byte[8192]);
            }
        });

        assertProblem(fetch(a.url("/p")), Cause.TOO_LARGE, "the body passed 20 MB. Raise --max-page-size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/drip", "/headers-only", "/silent"})
    void endsASlowAnswerAtTheDeadline(String path) {
        a.on("/silent", Site::stall);
        a.on("/headers-only", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().flush();
            Site.stall(exchange);
        });
        a.on("/drip", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write('x');
                exchange.getResponseBody().flush();
                LockSupport.parkNanos(MILLISECONDS.toNanos(20));
            }
        });
        fetch(a.url("/first"));
        PageUrl page = page(a.url(path));
        page.getFetch().setRequestTimeoutMs(300);

        assertProblem(fetch(page), Cause.TIMEOUT, "within 0.3 s. Raise --request-timeout");
    }

    @Test
    void failsABodyThatIsCutShort() {
        a.on("/p", exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write(new byte[10]);
            exchange.getResponseBody().flush();
            throw new IOException("hanging up");
        });

        assertProblem(fetch(a.url("/p")), Cause.UNREACHABLE, "broke before the answer was whole");
    }

    @Test
    void saysThatItCannotConnectAndNothingOfRobots() {
        String url = a.url("/p");
        a.close();

        RawPage raw = fetch(url);

        assertProblem(raw, Cause.UNREACHABLE, "cannot connect to 127.0.0.1:");
        assertThat(raw.getCrawlDelayMs()).isNull();
    }

    @Test
    void refusesACertificateUntilJavasTrustStoreHasIt(@TempDir Path folder) throws Exception {
        HeldCertificate selfSigned = new HeldCertificate.Builder()
                .addSubjectAlternativeName("127.0.0.1")
                .build();
        HttpsServer server = HttpsServer.create(Site.freePort(), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(new HandshakeCertificates.Builder()
                .heldCertificate(selfSigned)
                .build()
                .sslContext()));
        KeyStore trusted = KeyStore.getInstance("JKS");
        trusted.load(null, null);
        trusted.setCertificateEntry("site", selfSigned.certificate());
        try (OutputStream out = Files.newOutputStream(folder.resolve("trusted.jks"))) {
            trusted.store(out, new char[0]);
        }
        try (Site site = new Site(server)) {
            String url = "https://" + site.host() + "/p";
            assertProblem(fetch(url), Cause.HTTP_ERROR, "certificate");
            assertThat(site.requests).isEmpty();

            System.setProperty(
                    "javax.net.ssl.trustStore", folder.resolve("trusted.jks").toString());
            newWorker(LOOPBACK, 1);
            assertThat(text(fetch(url))).isEqualTo("a page");
        } finally {
            System.clearProperty("javax.net.ssl.trustStore");
        }
    }
}
