package dev.trawl.parse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Topic;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
    @Test
    void givesEachRecordItsOwnResultOrFailureAndParsesItOnce() {
        AtomicInteger parsed = new AtomicInteger();
        ReadAhead pages = new ReadAhead(record -> {
            parsed.incrementAndGet();
            if (record[0] % 7 == 0) {
                throw new BadRecordException("record " + record[0]);
            }
            return new Parsed(null, PageResult.DONE, 0, List.of(new Parsed.Event(Topic.LISTINGS, "", record)));
        });
        // Each value comes twice, and a third of the records were never shown to it.
        List<byte[]> records = IntStream.range(0, 200)
                .mapToObj(i -> new byte[] {(byte) (i / 2)})
                .toList();
        IntStream.range(0, 200).filter(i -> i % 3 > 0).forEach(i -> pages.start(records.get(i)));

        for (byte[] record : records) {
            if (record[0] % 7 == 0) {
                assertThatThrownBy(() -> pages.take(record))
                        .isInstanceOf(BadRecordException.class)
                        .hasMessage("record " + record[0]);
            } else {
                assertThat(pages.take(record).events().get(0).value()).isSameAs(record);
            }
        }
        assertThat(parsed).hasValue(200);
    }
}
