package dev.trawl.sink.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** An Avro container of flat records, in which every column may be null. */
final class AvroRenderer implements Renderer {
    private final List<Column> columns;
    private final List<AvroType> types;
    private final Schema schema;
    private final ByteArrayOutputStream datum = new ByteArrayOutputStream();
    private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(datum, null);

    AvroRenderer(List<Column> columns) {
        this.columns = columns;
        types = columns.stream().map(AvroType::of).toList();
        List<String> names = Cells.identifiers(columns);
        List<Schema.Field> fields = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Schema value = types.get(i).schema();
            Schema cell = Schema.createUnion(
                    Schema.create(Schema.Type.NULL), columns.get(i).getList() ? Schema.createArray(value) : value);
            fields.add(new Schema.Field(names.get(i), cell, null, Schema.Field.NULL_DEFAULT_VALUE));
        }
        schema = Schema.createRecord("Row", "One listing, as the columns of its search.", "dev.trawl", false, fields);
    }

    @Override
    public byte[] row(Listing listing, @Nullable Object[] cells) throws IOException {
        // A refused row may have left some bytes behind.
        encoder.flush();
        datum.reset();
        for (int i = 0; i < cells.length; i++) {
            Object cell = cells[i];
            encoder.writeIndex(cell == null ? 0 : 1);
            if (cell != null) {
                write(columns.get(i), types.get(i), cell);
            }
        }
        encoder.flush();
        return datum.toByteArray();
    }

    private void write(Column column, AvroType type, Object cell) throws IOException {
        try {
            if (!column.getList()) {
                type.write(cell, encoder);
                return;
            }
            List<?> items = cell instanceof List<?> list ? list : List.of(cell);
            encoder.writeArrayStart();
            encoder.setItemCount(items.size());
            for (Object item : items) {
                encoder.startItem();
                type.write(item, encoder);
            }
            encoder.writeArrayEnd();
        } catch (ClassCastException | ArithmeticException | DateTimeException e) {
            throw new IllegalArgumentException(
                    "its " + column.getName() + " is not of the type "
                            + column.getType().name().toLowerCase(Locale.ROOT),
                    e);
        }
    }

    @Override
    public Document begin(OutputStream out) throws IOException {
        return document(container().create(schema, out));
    }

    /** The header and each block end with the file's sync marker, and new blocks must have the same one. */
    @Override
    public Document resume(OutputStream out, boolean hasRows, byte[] ending) throws IOException {
        byte[] sync = Arrays.copyOfRange(ending, ending.length - DataFileConstants.SYNC_SIZE, ending.length);
        ByteArrayOutputStream held = new ByteArrayOutputStream();
        Document blocks = document(container().create(schema, held, sync));
        blocks.flush();
        held.reset();
        return new Document() {
            @Override
            public void append(byte[] bytes, int offset, int length) throws IOException {
                blocks.append(bytes, offset, length);
            }

            @Override
            public void flush() throws IOException {
                blocks.flush();
                held.writeTo(out);
                held.reset();
            }

            @Override
            public void end() throws IOException {
                flush();
            }
        };
    }

    private DataFileWriter<Object> container() {
        return new DataFileWriter<>(new GenericDatumWriter<>(schema))
                .setCodec(CodecFactory.deflateCodec(Deflater.BEST_SPEED))
                .setMeta("trawl.format.version", "1");
    }

    private static Document document(DataFileWriter<Object> container) {
        return new Document() {
            @Override
            public void append(byte[] bytes, int offset, int length) throws IOException {
                container.appendEncoded(ByteBuffer.wrap(bytes, offset, length));
            }

            @Override
            public void flush() throws IOException {
                container.flush();
            }

            @Override
            public void end() throws IOException {
                flush();
            }
        };
    }
}
