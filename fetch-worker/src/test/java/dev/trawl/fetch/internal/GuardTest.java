package dev.trawl.fetch.internal;

import static dev.trawl.fetch.internal.Site.redirect;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Version;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest extends OnLoopback {
    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "localhost", "[::ffff:127.0.0.1]", "2130706433"})
    void refusesLoopbackHoweverItIsSpelled(String name) {
        allowOnly();

        assertProblem(fetch("http://" + name + ":" + a.port() + "/p"), Cause.ADDRESS_REFUSED, "--allow-network");
        assertThat(a.requests).isEmpty();
    }

    @Test
    void allowsANamedHostButNoOtherNameOrPortOfItsAddress() {
        allowOnly(a.host());

        assertThat(fetch(a.url("/p")).getProblem()).isNull();
        assertProblem(fetch("http://localhost:" + a.port() + "/p"), Cause.ADDRESS_REFUSED, "localhost");
        assertProblem(fetch(b.url("/p")), Cause.ADDRESS_REFUSED, b.host());
    }

    @Test
    void guardsARedirectOfRobots() {
        allowOnly(a.host());
        a.on("/robots.txt", redirect(b.url("/robots.txt")));

        assertProblem(fetch(a.url("/p")), Cause.ADDRESS_REFUSED, b.host());
        assertThat(b.requests).isEmpty();
    }

    @Test
    void goesThroughAProxyWithItsCredentials() {
        assertThat(fetch(throughB(a.url("/p"))).getProblem()).isNull();

        assertThat(b.uris()).containsExactly(a.url("/robots.txt"), a.url("/p"));
        assertThat(b.header("Proxy-Authorization")).isEqualTo(basic());
        assertThat(a.requests).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void checksBothTheProxyAndTheTarget(boolean proxyAllowed) {
        allowOnly(proxyAllowed ? b.host() : a.host());

        RawPage raw = fetch(throughB(a.url("/p")));

        assertProblem(raw, Cause.ADDRESS_REFUSED, "--allow-network");
        assertThat(raw.getProblem().getMessage()).doesNotContain("word");
        assertThat(b.requests).isEmpty();
    }

    @Test
    void namesItselfToAProxyAndAsksOnceForATunnel() throws IOException {
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            proxy.setSoTimeout(20_000);
            PageUrl page = page("https://" + a.host() + "/p");
            page.getFetch().setProxy("me:pass%40word@127.0.0.1:" + proxy.getLocalPort());
            CompletableFuture<RawPage> raw = submit(page);
            try (Socket client = proxy.accept()) {
                var lines = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).lines();
                assertThat(lines.takeWhile(line -> !line.isEmpty()))
                        .contains(
                                "CONNECT " + a.host() + " HTTP/1.1",
                                "Proxy-Authorization: " + basic(),
                                "User-Agent: Trawl/" + Version.NUMBER);
                client.getOutputStream().write("HTTP/1.1 407 No\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));

                assertProblem(raw.join(), Cause.UNREACHABLE, "authenticate with proxy");
                assertThat(raw.join().getProblem().getMessage()).doesNotContain("word");
            }
        }
    }

    private static String basic() {
        return "Basic " + Base64.getEncoder().encodeToString("me:pass@word".getBytes(UTF_8));
    }

    private PageUrl throughB(String url) {
        PageUrl page = page(url);
        page.getFetch().setProxy("http://me:pass%40word@" + b.host());
        return page;
    }

    private void allowOnly(String... hosts) {
        newWorker(AddressPolicy.allowing(List.of(), Set.of(hosts)), 4);
    }
}
