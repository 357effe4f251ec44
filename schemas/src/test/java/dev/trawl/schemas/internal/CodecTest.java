package dev.trawl.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.RawPage;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final Codec<Listing> CODEC = Codec.of(Listing.class);

    private static Listing with(String name, Object value) {
        Listing listing = Listings.blank("shop", Instant.EPOCH);
        Listings.set(listing, name, value);
        return listing;
    }

    private static Object throughTheWire(String name, Object value) {
        return Listings.get(CODEC.decode(CODEC.encode(with(name, value))), name);
    }

    @Test
    void keepsTheTypeOfEveryKindOfCell() {
        for (Object value :
                List.of("é", 5L, true, new BigDecimal("4.25"), List.of("a", "b"), List.of(1L, new BigDecimal("0.5")))) {
            assertThat(throughTheWire("extra", value)).isEqualTo(value);
        }
        assertThat(throughTheWire("bedrooms", 3L)).isEqualTo(3L);
        assertThat(throughTheWire("latitude", new BigDecimal("52.185925"))).isEqualTo(new BigDecimal("52.185925"));
    }

    @Property
    void keepsAPriceExactly(@ForAll long pence) {
        BigDecimal price = BigDecimal.valueOf(pence, 2);
        assertThat((BigDecimal) throughTheWire("price", price)).isEqualByComparingTo(price);
    }

    @Property(tries = 200)
    void keepsLongAndShortTextsInOrder(@ForAll Random random) {
        List<String> texts = IntStream.range(0, 4)
                .mapToObj(n -> Integer.toString(n).repeat(1 + random.nextInt(8000)))
                .toList();
        assertThat(throughTheWire("extra", texts)).isEqualTo(texts);
    }

    @Test
    void writesWhatAvrosOwnDecoderReads() throws IOException {
        Schema schema = Listing.getClassSchema();
        GenericRecord read = new BinaryMessageDecoder<GenericRecord>(new GenericData(), schema)
                .decode(CODEC.encode(with("title", "Mill")));
        assertThat(read.get("title")).hasToString("Mill");
    }

    @Test
    void refusesAValueThatIsCutShortOrOfAnotherType() {
        byte[] whole = CODEC.encode(with("title", "Mill"));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> CODEC.decode(cut)).isInstanceOf(BadRecordException.class);
        }
        assertThatThrownBy(() -> Codec.of(RawPage.class).decode(whole))
                .hasMessageContaining("no known version of RawPage");
    }

    @Test
    void refusesAHugeLengthWithoutAllocatingIt() {
        byte[] value = Arrays.copyOf(CODEC.encode(with("title", "Mill")), 15);
        // Two thousand million, as the length of the first string.
        System.arraycopy(new byte[] {(byte) 0x80, (byte) 0xD0, (byte) 0xAC, (byte) 0xF3, 0x0E}, 0, value, 10, 5);

        assertThatThrownBy(() -> CODEC.decode(value)).isInstanceOf(BadRecordException.class);
    }

    @Test
    void spreadsAHostsLanesOverDifferentPartitions() {
        assertThat(IntStream.range(0, 12).map(lane -> LaneKeys.partition(LaneKeys.of("[::1]:80", lane), 12)))
                .doesNotHaveDuplicates();
    }
}
