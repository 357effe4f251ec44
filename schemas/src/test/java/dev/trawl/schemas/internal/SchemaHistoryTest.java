package dev.trawl.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.Listing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SchemaParser;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the .avsc files to every version in the history. With -Dtrawl.record it adds those that pass. */
class SchemaHistoryTest {
    private static final Path MAIN = Path.of(System.getProperty("trawl.root"), "schemas/src/main");
    private static final Path RESOURCES = MAIN.resolve("resources/dev/trawl/schemas/internal");

    static List<Named<Schema>> records() throws IOException {
        SchemaParser parser = new SchemaParser();
        for (Path file : schemaFiles(MAIN.resolve("avro"))) {
            parser.parse(file);
        }
        return parser.getParsedNamedSchemas().stream()
                .filter(schema -> schema.getType() == Schema.Type.RECORD)
                .map(schema -> Named.of(schema.getName(), schema))
                .toList();
    }

    private static List<Path> schemaFiles(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".avsc"))
                    .sorted()
                    .toList();
        }
    }

    private static Path fileOf(Schema schema) {
        return RESOURCES.resolve(
                SchemaHistory.path(schema.getName(), SchemaNormalization.parsingFingerprint64(schema)));
    }

    @ParameterizedTest
    @MethodSource("records")
    void suitsEveryEarlierVersionAndIsRecorded(Schema schema) throws IOException {
        List<String> faults = new ArrayList<>(SchemaRulebook.style(schema));
        for (Path file : schemaFiles(RESOURCES.resolve("history/" + schema.getName()))) {
            Schema old = new Schema.Parser().parse(file.toFile());
            assertThat(file).as("A recorded version must not be edited").isEqualTo(fileOf(old));
            SchemaRulebook.change(old, schema).forEach(fault -> faults.add(fault + ", against " + file));
        }
        assertThat(faults)
                .withFailMessage(
                        "%s breaks the contract: %s. Add fields with a default, and change no others."
                                + " A version that was never released may be deleted from the history.",
                        schema.getName(), faults)
                .isEmpty();

        Path file = fileOf(schema);
        if (Boolean.getBoolean("trawl.record")) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, SchemaFormatter.format("json/pretty", schema) + "\n");
        }
        assertThat(file)
                .withFailMessage(
                        "%s has a new version. Record it, and commit the new files: mvn test -pl schemas -Dtrawl.record",
                        schema.getName())
                .exists();
    }

    private static Schema recordOf(String fields) {
        return new Schema.Parser().parse(("{'type':'record','name':'R','fields':[" + fields + "]}").replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\" | {'name':'a','type':'int'} | old events cannot be read",
                "{'name':'a','type':'int'} | \"\" | old readers cannot",
                "{'name':'a','type':'int'} | {'name':'a','type':'long'} | old readers cannot",
                "{'name':'a','type':'int'} | {'name':'a','type':['null','int']} | old readers cannot",
                "{'name':'a','type':{'type':'enum','name':'E','symbols':['X']}}"
                        + " | {'name':'a','type':{'type':'enum','name':'E','symbols':['X','Y']}} | old readers cannot",
                "{'name':'a','type':{'type':'bytes','logicalType':'decimal','precision':9,'scale':2}}"
                        + " | {'name':'a','type':{'type':'bytes','logicalType':'decimal','precision':9,'scale':4}}"
                        + " | logical type"
            })
    void refusesAChangeThatOldReadersOrOldEventsCouldNotSurvive(String old, String now, String fault) {
        assertThat(SchemaRulebook.change(recordOf(old), recordOf(now)).toString())
                .contains(fault);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'name':'a','type':'int'} | a doc",
                "{'name':'minBeds','type':'int','doc':'d'} | snake_case",
                "{'name':'a','doc':'d','type':['null',{'type':'enum','name':'E','symbols':['X']}]} | a default"
            })
    void refusesAFieldThatBreaksTheStyle(String field, String fault) {
        assertThat(SchemaRulebook.style(recordOf(field)))
                .singleElement()
                .asString()
                .contains(fault);
    }

    @Test
    void allowsANewFieldWithADefault() {
        assertThat(SchemaRulebook.change(recordOf(""), recordOf("{'name':'a','type':'int','default':0}")))
                .isEmpty();
    }

    /** The tests' own resources add this version to the history. It lacks most fields, and has one that is now gone. */
    @Test
    void readsAnEventOfAnOlderSchema() throws IOException {
        Path file = schemaFiles(MAIN.resolveSibling("test/resources")).get(0);
        Listing listing = Codec.of(Listing.class).decode(encode(new Schema.Parser().parse(file.toFile())));

        assertThat(listing.getId()).isEqualTo("7");
        assertThat(listing.getFetchedAt()).isEqualTo(Instant.ofEpochMilli(5));
        assertThat(listing.getPrice()).isEqualByComparingTo("0.01");
        assertThat(listing.getTitle()).isNull();
        assertThat(listing.getRank()).isEmpty();
    }

    @Test
    void saysThatAnUnknownFingerprintMayBeANewerTrawls() {
        byte[] value = Codec.of(Listing.class).encode(Listings.blank("shop", Instant.EPOCH));
        value[2]++;

        assertThatThrownBy(() -> Codec.of(Listing.class).decode(value))
                .isInstanceOf(BadRecordException.UnknownSchema.class)
                .hasMessageContaining("newer Trawl");
    }

    private static byte[] encode(Schema old) throws IOException {
        GenericRecord event = new GenericRecordBuilder(old)
                .set("site", "shop")
                .set("id", "7")
                .set("search_id", "s")
                .set("fetched_at", 5L)
                .set("price", ByteBuffer.wrap(new byte[] {100}))
                .build();
        return new BinaryMessageEncoder<GenericRecord>(new GenericData(), old)
                .encode(event)
                .array();
    }
}
