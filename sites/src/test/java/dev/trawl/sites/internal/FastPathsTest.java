package dev.trawl.sites.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.field.Text;
import dev.trawl.sites.internal.json.Bytes;
import dev.trawl.sites.internal.json.Needle;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

/** Each short cut gives what the plain way does. */
class FastPathsTest {
    private static final Site TIMES = Sites.parse("""
            name: times
            pages:
              all: {items: times, fields: {id: id, at: {json: at, type: timestamp}}}
            """, "times");

    @Property
    void findsTheFirstOfSeveralTextsAsIndexOfDoes(
            @ForAll @Chars({'a', 'b', ' ', 'A'}) @StringLength(max = 200) String page,
            @ForAll @Size(min = 1, max = 4) List<@Chars({'a', 'b', ' '}) @StringLength(min = 1, max = 6) String> texts,
            @ForAll @net.jqwik.api.constraints.IntRange(max = 9) int from) {
        ByteBuffer between = ByteBuffer.wrap(("ab" + page + "ab").getBytes(UTF_8), 2, page.length());

        assertThat(new Bytes(between).indexOf(new Needle(texts.toArray(String[]::new)), from))
                .isEqualTo(texts.stream()
                        .mapToInt(text -> page.indexOf(text, from))
                        .filter(at -> at >= 0)
                        .min()
                        .orElse(-1));
    }

    @Property(tries = 1000)
    void readsATimeInUtcAsItDoesOneWithAnOffset(@ForAll Random random) {
        String time = String.format(
                Locale.ROOT,
                "%04d-%02d-%02dT%02d:%02d:%02d",
                random.nextBoolean() ? 1990 + random.nextInt(50) : random.nextInt(10_000),
                random.nextInt(14),
                random.nextInt(33),
                random.nextInt(26),
                random.nextInt(62),
                random.nextInt(62));

        assertThat(timestamp(time + "Z")).isEqualTo(timestamp(time + "+00:00"));
        assertThat(timestamp("2026-02-28T23:59:59Z")).isEqualTo("2026-02-28T23:59:59Z");
    }

    @Property
    void tidiesPlainTextAsItDoesAnyOther(
            @ForAll @Chars({'a', '~', ' ', '\t', 0x7f, 0xa0, 'é'}) @StringLength(max = 6) String text) {
        assertThat(Text.tidy(text)).isEqualTo(Text.tidy("\n" + text));
    }

    private static Object timestamp(String text) {
        ByteBuffer json = ByteBuffer.wrap(("{\"times\": [{\"id\": 1, \"at\": \"" + text + "\"}]}").getBytes(UTF_8));
        Extraction.Read read =
                (Extraction.Read) TIMES.extract(new Page(null, null, "all", 1, null, json, Instant.EPOCH, false, null));
        return Listings.get(read.listings().get(0), "at");
    }
}
