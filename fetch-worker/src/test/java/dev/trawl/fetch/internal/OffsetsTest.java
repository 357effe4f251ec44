package dev.trawl.fetch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OffsetsTest {
    @Property(seed = "1")
    void losesNothingAndRepeatsNothingAcrossOwners(@ForAll long seed) {
        Random random = new Random(seed);
        // The offsets left out stand for transaction markers.
        List<Long> log = random.longs(60, 0, 100).distinct().sorted().boxed().toList();
        TreeSet<Long> unfinished = new TreeSet<>(log);
        OffsetAndMetadata commit = new OffsetAndMetadata(0);
        while (!unfinished.isEmpty()) {
            Offsets owner = new Offsets(commit);
            long from = commit.offset();
            List<Long> open = new ArrayList<>();
            for (long offset : log.stream()
                    .filter(o -> o >= from)
                    .limit(1 + random.nextInt(60))
                    .toList()) {
                boolean begun = owner.begin(offset, 10);
                assertThat(begun).isEqualTo(unfinished.contains(offset));
                if (begun) {
                    open.add(offset);
                }
            }
            Collections.shuffle(open, random);
            int finished = random.nextInt(open.size() + 1);
            for (long offset : open.subList(0, finished)) {
                owner.finish(offset);
                unfinished.remove(offset);
            }
            commit = owner.commit();
            assertThat(owner.weight()).isEqualTo(10L * (open.size() - finished));
            assertThat(unfinished.headSet(commit.offset())).isEmpty();
        }
    }

    @Test
    void fitsTheBrokersMetadataLimitFarBehindASlowPage() {
        Offsets offsets = new Offsets(null);
        offsets.begin(7, 1);
        offsets.skipTo(1_000_000);

        assertThat(offsets.commit().offset()).isEqualTo(7);
        assertThat(offsets.commit().metadata()).hasSizeLessThan(4096);
        offsets.finish(7);
        assertThat(offsets.commit()).isEqualTo(new OffsetAndMetadata(1_000_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "////", "done1:?", "done2:////"})
    void skipsNothingOnMetadataThatItDidNotWrite(String metadata) {
        assertThat(new Offsets(new OffsetAndMetadata(5, metadata)).begin(6, 1)).isTrue();
    }
}
