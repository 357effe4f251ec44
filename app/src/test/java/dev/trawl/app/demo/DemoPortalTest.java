package dev.trawl.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoPortalTest {
    @Test
    void servesEachHomesPageInOneOfTheTwoModels() throws Exception {
        try (DemoPortal portal = DemoPortal.start(40)) {
            Visitor visitor = new Visitor(portal);
            for (Home home : portal.homes()) {
                JsonNode data = visitor.property(home.id());
                assertThat(data.get("id").textValue()).isEqualTo(String.valueOf(home.id()));
                assertThat(data.get("bedrooms").intValue()).isEqualTo(home.bedrooms());
                assertThat(data.at("/tenure/tenureType").textValue()).isEqualTo(home.tenure());
                assertThat(data.at("/sizings/1/maximumSize").numberValue()).isEqualTo(home.sizeSqFt());
                assertThat(data.at("/text/description").textValue()).contains("<p>", "This home is made up.");
            }
            assertThat(visitor.get("/properties/900000001").body()).contains("window.__PAGE_MODEL = {\"data\":");
            assertThat(visitor.get("/properties/900000002").body()).contains("window.PAGE_MODEL = {\"propertyData\":");
            assertThat(visitor.get("/properties/900000041").statusCode()).isEqualTo(404);
        }
    }

    @Test
    void sendsAnUnknownPlaceToAPageThatAnswers200() throws Exception {
        try (DemoPortal portal = DemoPortal.start(0)) {
            Visitor visitor = new Visitor(portal);
            List<String> unknown = List.of(
                    "/property-for-sale/Atlantis.html",
                    "/property-to-rent/find.html",
                    "/property-for-sale/find.html?locationIdentifier=REGION%5E1");
            for (String path : unknown) {
                assertThat(visitor.get(path).headers().firstValue("Location")).hasValue("/page-not-found");
            }
            assertThat(portal.requests()).isEqualTo(unknown);
            assertThat(visitor.get("/page-not-found").statusCode()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @CsvSource({"'br, gzip', true", "gzip;q=0.5, true", "gzip;q=0.0, false", "identity, false"})
    void compressesOnlyWhenAsked(String accepted, boolean gzip) throws Exception {
        try (DemoPortal portal = DemoPortal.start(0)) {
            HttpRequest request = HttpRequest.newBuilder(portal.baseUrl().resolve("/robots.txt"))
                    .header("Accept-Encoding", accepted)
                    .build();
            HttpResponse<InputStream> response =
                    new Visitor(portal).client().send(request, HttpResponse.BodyHandlers.ofInputStream());
            assertThat(response.headers().firstValue("Content-Encoding").isPresent())
                    .isEqualTo(gzip);
            try (InputStream in = gzip ? new GZIPInputStream(response.body()) : response.body()) {
                assertThat(in.readAllBytes()).asString(UTF_8).contains("Disallow: /api/");
            }
        }
    }

    @Test
    void makesTheSameHomesEveryTime() {
        assertThat(HomeMaker.make(300, new Places()).subList(0, 200)).isEqualTo(HomeMaker.make(200, new Places()));
    }

    @Test
    void startsOnlyDaemonThreads() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (DemoPortal portal = DemoPortal.start(1)) {
            assertThat(new Visitor(portal).get("/").statusCode()).isEqualTo(200);
            assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread ->
                            !before.contains(thread) && thread.getName().matches("HTTP-Disp.*|demo-.*"))
                    .hasSizeGreaterThan(1)
                    .allMatch(Thread::isDaemon);
        }
    }
}
