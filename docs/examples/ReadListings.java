import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Prints one search's listings, and ends once it has them all. Needs kafka-clients and avro, and none of Trawl's code.
 *
 * <pre>java -cp 'lib/*' ReadListings.java BOOTSTRAP SCHEMAS_FOLDER SEARCH_ID</pre>
 */
public class ReadListings {
    static final String LISTINGS = "trawl.listings";
    static final String STATUS = "trawl.search-status";

    public static void main(String[] args) throws IOException {
        var listings = decoder(Path.of(args[1], "Listing"));
        var statuses = decoder(Path.of(args[1], "SearchStatus"));
        String searchId = args[2];
        var out = new PrintStream(System.out, true, UTF_8);
        // read_committed leaves out what a crashed worker wrote.
        Map<String, Object> config =
                Map.of("bootstrap.servers", args[0], "isolation.level", "read_committed", "auto.offset.reset", "earliest");

        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(Stream.of(LISTINGS, STATUS)
                    .flatMap(topic -> consumer.partitionsFor(topic).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
            String state = "RUNNING";
            long expected = 0;
            long events = 0;
            Set<String> seen = new HashSet<>();
            while (state.equals("RUNNING") || events < expected) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    var search = record.headers().lastHeader("search_id");
                    if (record.topic().equals(STATUS) && searchId.equals(record.key()) && record.value() != null) {
                        GenericRecord status = statuses.decode(record.value());
                        state = status.get("state").toString();
                        expected = (Long) status.get("listings");
                    } else if (search != null && searchId.equals(new String(search.value(), UTF_8))) {
                        events++;
                        // A listing on two pages is two events with one key.
                        if (seen.add(record.key())) {
                            GenericRecord listing = listings.decode(record.value());
                            out.println(listing.get("id") + "\t" + listing.get("price") + "\t" + listing.get("url"));
                        }
                    }
                }
            }
            System.err.println(state + ": " + seen.size() + " listings");
        }
    }

    /** Reads every version in the folder. With no schema of its own, it gives each event as it was written. */
    static BinaryMessageDecoder<GenericRecord> decoder(Path versions) throws IOException {
        var model = new GenericData();
        model.addLogicalTypeConversion(new Conversions.DecimalConversion());
        var decoder = new BinaryMessageDecoder<GenericRecord>(model, null);
        try (var files = Files.newDirectoryStream(versions, "*.avsc")) {
            for (Path file : files) {
                decoder.addSchema(new Schema.Parser().parse(file.toFile()));
            }
        }
        return decoder;
    }
}
