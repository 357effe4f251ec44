package dev.trawl.schemas.internal;

import dev.trawl.schemas.SearchRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes one Avro type. The single-object encoding is C3 01, the schema's 8-byte fingerprint and the datum;
 * the Confluent wire format is a zero, the schema's 4-byte id in a registry and the datum. Either names the writer's
 * schema, which is the format's version. Safe for use by many threads.
 */
public final class Codec<T extends SpecificRecordBase> {
    private static final int HEADER_BYTES = 10;
    private static final int CONFLUENT_HEADER_BYTES = 5;
    private static final Map<Class<?>, Codec<?>> CODECS = new ConcurrentHashMap<>();
    private static final SpecificData MODEL = model();

    private final Class<T> type;
    private final Schema schema;
    private final byte[] header;
    private final DatumWriter<T> writer;
    private final DatumReader<?> reader;
    private final Map<Long, DatumReader<?>> byFingerprint = new ConcurrentHashMap<>();
    private final Map<Integer, DatumReader<?>> byId = new ConcurrentHashMap<>();
    private final @Nullable SchemaRegistry registry;
    private final String subject;

    /** With a registry, it writes the Confluent format under the subject, and reads both. */
    Codec(Class<T> type, @Nullable SchemaRegistry registry, String subject) {
        this.type = type;
        this.registry = registry;
        this.subject = subject;
        schema = MODEL.getSchema(type);
        long fingerprint = SchemaNormalization.parsingFingerprint64(schema);
        header = ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0xC3)
                .put((byte) 0x01)
                .putLong(fingerprint)
                .array();
        writer = new SpecificDatumWriter<>(schema, MODEL);
        reader = MODEL.createDatumReader(schema, schema);
        byFingerprint.put(fingerprint, reader);
    }

    /** The single-object encoding, as stores use. For a topic, ask {@link Cluster#codec}. */
    @SuppressWarnings("unchecked") // Each codec is stored under its own type.
    public static <T extends SpecificRecordBase> Codec<T> of(Class<T> type) {
        return (Codec<T>) CODECS.computeIfAbsent(type, unused -> new Codec<>(type, null, ""));
    }

    private static SpecificData model() {
        SpecificData model = new SpecificData(Codec.class.getClassLoader());
        model.addLogicalTypeConversion(new Conversions.DecimalConversion());
        model.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
        return model;
    }

    Schema schema() {
        return schema;
    }

    /** What a value starts with. The first call registers the schema, if there is a registry. */
    byte[] header() {
        return registry == null
                ? header
                : ByteBuffer.allocate(CONFLUENT_HEADER_BYTES)
                        .putInt(1, registry.idOf(subject, schema))
                        .array();
    }

    public byte[] encode(T value) {
        Encoded out = new Encoded();
        try {
            out.write(header());
            writer.write(value, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /**
     * Throws {@link BadRecordException} for anything but a whole value of this type, and {@link RegistryException} when
     * the fault is the reader's.
     */
    public T decode(byte[] bytes) {
        if (bytes.length >= HEADER_BYTES && Arrays.equals(bytes, 0, 2, header, 0, 2)) {
            long fingerprint =
                    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
            return read(byFingerprint.computeIfAbsent(fingerprint, this::fromHistory), bytes, HEADER_BYTES);
        } else if (bytes.length >= CONFLUENT_HEADER_BYTES && bytes[0] == 0) {
            return read(fromRegistry(bytes), bytes, CONFLUENT_HEADER_BYTES);
        }
        throw new BadRecordException("it is not in Avro's single-object encoding, nor in the Confluent wire format");
    }

    private DatumReader<?> fromHistory(long fingerprint) {
        Schema older = SchemaHistory.find(schema.getName(), fingerprint);
        if (older == null) {
            throw new BadRecordException.UnknownSchema("its schema, "
                    + HexFormat.of().toHexDigits(fingerprint) + ", is no known version of " + schema.getName()
                    + ". If a newer Trawl wrote it, upgrade this one");
        }
        return MODEL.createDatumReader(older, schema);
    }

    private DatumReader<?> fromRegistry(byte[] bytes) {
        int id = ByteBuffer.wrap(bytes).getInt(1);
        DatumReader<?> known = byId.get(id);
        if (known != null) {
            return known;
        }
        Schema written = registry == null || id <= 0 ? null : registry.schemaOf(id);
        if (written != null && written.getName().equals(schema.getName())) {
            return byId.computeIfAbsent(id, unused -> MODEL.createDatumReader(written, schema));
        }
        String reason = registry == null
                ? "it is in the Confluent wire format. Give --schema-registry the URL of the cluster's registry"
                : "its schema id, " + id + ", is no " + schema.getName() + " at " + registry
                        + ". Check that --schema-registry is the one that its writer uses";
        // A reader that was started wrongly must not throw good events away. But anyone may publish a request, and none
        // may stop a stage.
        if (id > 0 && !type.equals(SearchRequest.class) && isWhole(bytes)) {
            throw new RegistryException("Cannot read a " + schema.getName() + ": " + reason + ".");
        }
        throw new BadRecordException.UnknownSchema(reason);
    }

    /** Whether the datum after a Confluent header is exactly one value of today's schema, as garbage never is. */
    private boolean isWhole(byte[] bytes) {
        try {
            BinaryDecoder in = decoder(bytes, CONFLUENT_HEADER_BYTES);
            reader.read(null, in);
            return in.isEnd();
        } catch (IOException | RuntimeException e) {
            return false;
        }
    }

    private T read(DatumReader<?> resolving, byte[] bytes, int start) {
        try {
            return type.cast(resolving.read(null, decoder(bytes, start)));
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new BadRecordException("it is not a whole " + type.getSimpleName() + " (" + e + ")");
        }
    }

    private static BinaryDecoder decoder(byte[] bytes, int start) {
        return DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
    }

    /** For Kafka Streams, where null is a tombstone. */
    @SuppressWarnings("NullAway")
    public Serde<T> serde() {
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : encode(value),
                (topic, bytes) -> bytes == null ? null : decode(bytes));
    }
}
