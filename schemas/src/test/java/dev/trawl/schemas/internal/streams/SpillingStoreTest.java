package dev.trawl.schemas.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpillingStoreTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 30_000, Long.MAX_VALUE})
    void actsAsASortedMapBeforeAndAfterItSpills(long heapBytes, @TempDir Path folder) {
        Random random = new Random(heapBytes);
        NavigableMap<String, String> model = new TreeMap<>();
        SpillingStore store = new SpillingStore("test", folder, heapBytes);
        for (int step = 0; step < 3000; step++) {
            String key = Integer.toString(random.nextInt(1000));
            if (random.nextInt(4) == 0) {
                assertThat(text(store.delete(bytes(key)))).isEqualTo(model.remove(key));
            } else {
                model.put(key, "value " + step);
                store.put(bytes(key), bytes("value " + step).get());
            }
            if (step % 100 == 0) {
                assertSame(store.all(), model);
                assertSame(store.range(bytes(key), null), model.tailMap(key));
                assertSame(store.range(null, bytes(key)), model.headMap(key, true));
                assertSame(store.prefixScan("1", new StringSerializer()), model.subMap("1", "2"));
            }
        }
        assertThat(folder.toFile().list()).hasSize(heapBytes == Long.MAX_VALUE ? 0 : 1);
        store.close();
        assertThat(folder).isEmptyDirectory();
    }

    private static void assertSame(KeyValueIterator<Bytes, byte[]> found, SortedMap<String, String> expected) {
        List<Map.Entry<String, String>> entries = new ArrayList<>();
        found.forEachRemaining(entry -> entries.add(Map.entry(text(entry.key.get()), text(entry.value))));
        assertThat(entries).isEqualTo(List.copyOf(expected.entrySet()));
    }

    private static Bytes bytes(String text) {
        return Bytes.wrap(text.getBytes(UTF_8));
    }

    private static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, UTF_8);
    }
}
