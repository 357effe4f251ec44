package dev.trawl.schemas.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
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

/**
 * Reads and writes one Avro type in the single-object encoding: C3 01, the schema's 8-byte fingerprint, the datum. The
 * fingerprint is the format's version. Safe for use by many threads.
 */
public final class Codec<T extends SpecificRecordBase> {
    private static final int HEADER_BYTES = 10;
    private static final Map<Class<?>, Codec<?>> CODECS = new ConcurrentHashMap<>();
    private static final SpecificData MODEL = model();

    private final Class<T> type;
    private final byte[] header;
    private final DatumWriter<T> writer;
    private final DatumReader<?> reader;

    private Codec(Class<T> type) {
        this.type = type;
        Schema schema = MODEL.getSchema(type);
        header = ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0xC3)
                .put((byte) 0x01)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
        writer = new SpecificDatumWriter<>(schema, MODEL);
        reader = MODEL.createDatumReader(schema, schema);
    }

    @SuppressWarnings("unchecked") // Each codec is stored under its own type.
    public static <T extends SpecificRecordBase> Codec<T> of(Class<T> type) {
        return (Codec<T>) CODECS.computeIfAbsent(type, unused -> new Codec<>(type));
    }

    private static SpecificData model() {
        SpecificData model = new SpecificData(Codec.class.getClassLoader());
        model.addLogicalTypeConversion(new Conversions.DecimalConversion());
        model.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
        return model;
    }

    public byte[] encode(T value) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(256);
        out.writeBytes(header);
        try {
            writer.write(value, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Throws {@link BadRecordException} for anything but a whole value of this type. */
    public T decode(byte[] bytes) {
        if (bytes.length < HEADER_BYTES || !Arrays.equals(bytes, 0, 2, header, 0, 2)) {
            throw new BadRecordException("it is not in Avro's single-object encoding");
        }
        if (!Arrays.equals(bytes, 0, HEADER_BYTES, header, 0, HEADER_BYTES)) {
            throw new BadRecordException("its schema is no known version of " + type.getSimpleName());
        }
        try {
            BinaryDecoder in =
                    DecoderFactory.get().binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
            return type.cast(reader.read(null, in));
        } catch (IOException | RuntimeException e) {
            throw new BadRecordException("it is not a whole " + type.getSimpleName() + " (" + e + ")");
        }
    }

    /** For Kafka Streams, where null is a tombstone. */
    @SuppressWarnings("NullAway")
    public Serde<T> serde() {
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : encode(value),
                (topic, bytes) -> bytes == null ? null : decode(bytes));
    }
}
