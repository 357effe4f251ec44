package dev.trawl.sink.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.internal.Listings;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;

/** How a column's values are stored in an Avro file. The numbers have the types that they have in Listing.avsc. */
enum AvroType {
    STRING,
    LONG,
    BOOLEAN,
    DEGREES,
    PRICE,
    DECIMAL,
    DATE,
    TIMESTAMP;

    private static final int PRICE_SCALE = 4;
    private static final int DECIMAL_SCALE = 10;

    static AvroType of(Column column) {
        return switch (column.getType()) {
            case TEXT, URL -> STRING;
            case INTEGER -> LONG;
            case BOOLEAN -> BOOLEAN;
            case MONEY -> column.getName().equals("price") ? PRICE : DECIMAL;
            case DECIMAL -> Listings.TYPED_FIELDS.containsKey(column.getName()) ? DEGREES : DECIMAL;
            case DATE -> DATE;
            case TIMESTAMP -> TIMESTAMP;
        };
    }

    Schema schema() {
        return switch (this) {
            case STRING -> Schema.create(Schema.Type.STRING);
            case LONG -> Schema.create(Schema.Type.LONG);
            case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
            case DEGREES -> Schema.create(Schema.Type.DOUBLE);
            case PRICE -> LogicalTypes.decimal(28, PRICE_SCALE).addToSchema(Schema.create(Schema.Type.BYTES));
            case DECIMAL -> LogicalTypes.decimal(38, DECIMAL_SCALE).addToSchema(Schema.create(Schema.Type.BYTES));
            case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
            case TIMESTAMP -> LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG));
        };
    }

    void write(Object value, BinaryEncoder out) throws IOException {
        switch (this) {
            case STRING -> out.writeString(Cells.text(value, ColumnType.TEXT));
            case LONG -> out.writeLong(number(value).longValueExact());
            case BOOLEAN -> out.writeBoolean((Boolean) value);
            case DEGREES -> out.writeDouble(number(value).doubleValue());
            case PRICE -> out.writeBytes(unscaled(value, PRICE_SCALE));
            case DECIMAL -> out.writeBytes(unscaled(value, DECIMAL_SCALE));
            case DATE ->
                out.writeInt(Math.toIntExact(Cells.day(value, ZoneOffset.UTC).toEpochDay()));
            case TIMESTAMP -> out.writeLong(Cells.instant(value, ZoneOffset.UTC).toEpochMilli());
        }
    }

    private static BigDecimal number(Object value) {
        return value instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) value;
    }

    private static byte[] unscaled(Object value, int scale) {
        return number(value).setScale(scale).unscaledValue().toByteArray();
    }
}
