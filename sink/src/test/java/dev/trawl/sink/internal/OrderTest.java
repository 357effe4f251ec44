package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OrderTest {
    @Property(seed = "2", tries = 100)
    void agreesWithAPlainSortHoweverLittleMemoryItHas(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        List<Listing> listings = new ArrayList<>();
        for (int i = random.nextInt(600); i > 0; i--) {
            String title = random.nextInt(4) == 0 ? null : i + "x".repeat(random.nextInt(400) == 0 ? 300_000 : 40);
            Integer[] rank =
                    random.ints(random.nextInt(4), -2, 3).mapToObj(n -> n * 200).toArray(Integer[]::new);
            Listing listing = Samples.listing("n" + random.nextInt(150), title, rank);
            listing.setSite(random.nextBoolean() ? "shop" : "mart");
            listings.add(listing);
        }
        boolean keepRepeats = random.nextInt(4) == 0;
        Long max = random.nextBoolean() ? null : Long.valueOf(random.nextInt(300));
        Set<String> seen = new HashSet<>();
        List<Listing> distinct = new ArrayList<>(listings);
        distinct.sort(Comparator.comparing(
                listing -> listing.getRank().stream().mapToInt(n -> n).toArray(), Arrays::compare));
        distinct.removeIf(listing -> !keepRepeats && !seen.add(Listings.key(listing)));
        List<Listing> expected =
                distinct.stream().limit(max == null ? Long.MAX_VALUE : max).toList();

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<Target> targets = List.of(Target.standardOutput(Format.CSV, out));
        ExportOptions options = new ExportOptions(List.of(), false, false, max, keepRepeats);
        Export.Result result;
        try (Export export = Export.open(targets, Samples.ID_AND_TITLE, options, 1 << (6 + random.nextInt(16)))) {
            for (Listing listing : listings) {
                export.add(listing);
            }
            result = export.finish();
        }

        assertThat(out.toString(UTF_8).lines().skip(1))
                .containsExactlyElementsOf(expected.stream()
                        .map(listing -> listing.getId() + "," + Objects.toString(listing.getTitle(), ""))
                        .toList());
        long titles =
                expected.stream().filter(listing -> listing.getTitle() != null).count();
        assertThat(result)
                .isEqualTo(new Export.Result(
                        expected.size(),
                        listings.size() - distinct.size(),
                        List.of("standard output"),
                        Map.of("id", (long) expected.size(), "title", titles),
                        false,
                        Export.Shortfall.NONE));
    }

    @Test
    void refusesAnUnknownOrRepeatedField() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> choose("titel"))
                .withMessage("Unknown field \"titel\" in --fields. Did you mean \"title\"?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> choose("id", "id"))
                .withMessageContaining("twice");
        assertThat(choose(" title", "id")).extracting(Column::getName).containsExactly("title", "id");
    }

    private static List<Column> choose(String... fields) {
        return new ExportOptions(List.of(fields), false, false, null, false).choose(Samples.ID_AND_TITLE);
    }
}
