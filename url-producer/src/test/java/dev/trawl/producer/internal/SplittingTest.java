package dev.trawl.producer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.url.Query;
import dev.trawl.sites.internal.url.Url;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Searches of a site that shows 1,008 results at most, read by the real definition. */
class SplittingTest {
    private record Home(int id, int price, boolean poa, int beds, String type) {}

    private static final List<String> TYPES = List.of("flat", "detached", "terraced");
    private static final Site SITE = Sites.builtIn("rightmove");

    private final Set<String> found = new HashSet<>();
    private final Simulation world = new Simulation();
    private boolean ignoresFilters;

    private SearchStatus search(List<Home> homes, Map<String, String> filters) {
        world.site = page -> {
            Extraction.Read read = (Extraction.Read) SITE.extract(new Page(
                    page.getUrl(),
                    page.getUrl(),
                    page.getKind(),
                    page.getNumber(),
                    "text/html",
                    ByteBuffer.wrap(
                            page(homes, Url.parse(page.getUrl()).orElseThrow().parameters())
                                    .getBytes(UTF_8)),
                    Instant.EPOCH,
                    false,
                    null));
            read.listings().forEach(listing -> found.add(listing.getId()));
            PageOutcome outcome =
                    Simulation.done(page, read.listings().size(), read.links().toArray(Link[]::new));
            outcome.setOverview(read.overview());
            return outcome;
        };
        world.submit("s", List.of(), request -> {
            request.setFilters(filters);
            request.setConcurrency(32);
        });
        return world.finish("s");
    }

    private String page(List<Home> homes, Query query) {
        ToIntBiFunction<String, Integer> bound = (name, otherwise) ->
                query.first(name) == null || ignoresFilters ? otherwise : Integer.parseInt(query.first(name));
        int[] bounds = {
            bound.applyAsInt("minPrice", 0), bound.applyAsInt("maxPrice", Integer.MAX_VALUE),
            bound.applyAsInt("minBedrooms", 0), bound.applyAsInt("maxBedrooms", Integer.MAX_VALUE)
        };
        String type = ignoresFilters ? null : query.first("propertyTypes");
        List<Home> matches = homes.stream()
                .filter(home -> home.price >= bounds[0]
                        && home.price <= bounds[1]
                        && home.beds >= bounds[2]
                        && home.beds <= bounds[3])
                .filter(home -> type == null || type.equals(home.type))
                .toList();
        String shown = matches.stream()
                .skip(Integer.parseInt(query.first("index")))
                .limit(24)
                .map(home -> "{id:" + home.id + ",propertyUrl:'/p',displayAddress:'a',bedrooms:" + home.beds
                        + ",price:{displayPrices:[{displayPrice:'" + (home.poa ? "POA" : "£" + home.price) + "'}]}}")
                .collect(Collectors.joining(","));
        String echo = query.names().stream()
                .map(name -> name + ":'" + query.first(name) + "'")
                .collect(Collectors.joining(","));
        return "<script>window.jsonModel = {resultCount:'" + matches.size() + "',pagination:{total:"
                + Math.min(42, (matches.size() + 23) / 24) + "},searchParameters:{" + echo + "},properties:[" + shown
                + "]}</script>";
    }

    @Property(tries = 16)
    void getsEveryResultOfAnySpreadOfPricesWithFewRequests(@ForAll long seed) {
        SplittingTest test = new SplittingTest();
        Random random = new Random(seed);
        double skew = 0.2 + 1.6 * random.nextDouble();
        int typical = random.nextBoolean() ? 1500 : 300_000;
        int crowded = random.nextInt(3) * 20;
        List<Home> homes = new ArrayList<>();
        for (int id = 0; id < 6000; id++) {
            int price = (int) Math.min(1.9e9, typical * Math.exp(skew * random.nextGaussian()));
            homes.add(new Home(
                    id,
                    random.nextInt(100) < crowded ? typical : price,
                    random.nextInt(12) == 0,
                    random.nextInt(13),
                    TYPES.get(id % 3)));
        }
        int order = random.nextInt(3) - 1;
        homes.sort(Comparator.comparingLong(home -> (long) order * home.price));
        int least = random.nextBoolean() ? 0 : typical / 2;
        int most = random.nextBoolean() ? Integer.MAX_VALUE : typical * 4;
        Map<String, String> filters = new HashMap<>();
        if (least > 0) {
            filters.put("min_price", Integer.toString(least));
        }
        if (most < Integer.MAX_VALUE) {
            filters.put("max_price", Integer.toString(most));
        }
        Set<String> wanted = homes.stream()
                .filter(home -> home.price >= least && home.price <= most)
                .map(home -> Integer.toString(home.id))
                .collect(Collectors.toSet());

        SearchStatus status = test.search(homes, filters);

        assertThat(status.getState()).as(status.getReason()).isEqualTo(SearchState.COMPLETE);
        assertThat(test.found).isEqualTo(wanted);
        assertThat(List.of(status.getTotalResults(), status.getReachableResults()))
                .containsOnly((long) wanted.size());
        // Finding a price that is over the cap alone, and dividing it another way, costs a few dozen more.
        assertThat(test.world.sent.size()).isLessThan((int) (1.25 * wanted.size() / 24) + (crowded > 0 ? 60 : 0));
    }

    @Test
    void isPartialWhenAPartCannotBeMadeToFit() {
        List<Home> homes = IntStream.range(0, 1500)
                .mapToObj(id -> new Home(id, id < 1200 ? 500 : id, false, 2, "flat"))
                .toList();

        SearchStatus status = search(homes, Map.of());

        assertThat(status.getState()).isEqualTo(SearchState.PARTIAL);
        assertThat(status.getReason()).contains("1500 results", "only 1308");
        assertThat(found).hasSize(1308);
    }

    @Test
    void givesUpOnASiteThatIgnoresTheFilters() {
        ignoresFilters = true;

        SearchStatus status = search(
                IntStream.range(0, 3000)
                        .mapToObj(id -> new Home(id, 1000 + id, false, 2, "flat"))
                        .toList(),
                Map.of());

        assertThat(status.getState()).isEqualTo(SearchState.PARTIAL);
        assertThat(found).hasSize(1008);
        assertThat(world.sent).hasSizeLessThan(200);
    }
}
