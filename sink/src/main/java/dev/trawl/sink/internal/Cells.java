package dev.trawl.sink.internal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Cells as text, and text as dates. A cell is what {@link Listings#get} returns. */
public final class Cells {
    private record Time(Instant instant, String text) {}

    /** A page's rows share their fetch time, and formatting one is slow. */
    private static volatile Time lastTime = new Time(Instant.EPOCH, Instant.EPOCH.toString());

    private Cells() {}

    /** A list becomes a JSON array, which no character in an item can make ambiguous. */
    public static String text(Object cell, ColumnType type) {
        if (cell instanceof String text) {
            return text;
        } else if (cell instanceof BigDecimal number) {
            return (type == ColumnType.MONEY && number.scale() == 1 ? number.setScale(2) : number).toPlainString();
        } else if (cell instanceof List<?> items) {
            StringBuilder json = new StringBuilder();
            appendJson(json, items, type);
            return json.toString();
        } else if (cell instanceof Instant instant) {
            Time time = lastTime;
            if (!time.instant().equals(instant)) {
                time = new Time(instant, instant.toString());
                lastTime = time;
            }
            return time.text();
        }
        return cell.toString();
    }

    public static void appendJson(StringBuilder json, @Nullable Object cell, ColumnType type) {
        if (cell == null) {
            json.append("null");
        } else if (cell instanceof List<?> items) {
            json.append('[');
            for (int i = 0; i < items.size(); i++) {
                appendJson(i == 0 ? json : json.append(','), items.get(i), type);
            }
            json.append(']');
        } else if (cell instanceof Number || cell instanceof Boolean) {
            json.append(text(cell, type));
        } else {
            String text = text(cell, type);
            json.append('"');
            if (needsEscapes(text)) {
                JsonStringEncoder.getInstance().quoteAsString(text, json);
            } else {
                json.append(text);
            }
            json.append('"');
        }
    }

    /** RFC 8259, section 7. Most text needs none, and is then copied whole. */
    private static boolean needsEscapes(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '"' || c == '\\') {
                return true;
            }
        }
        return false;
    }

    static boolean hasValue(@Nullable Object cell) {
        return cell != null && !"".equals(cell) && !(cell instanceof List<?> items && items.isEmpty());
    }

    /** An ISO 8601 date or time. One with no offset is taken to be in the zone. */
    static Instant instant(Object cell, ZoneId zone) {
        if (cell instanceof Instant instant) {
            return instant;
        }
        String text = cell.toString();
        if (text.indexOf('T') < 0) {
            return LocalDate.parse(text).atStartOfDay(zone).toInstant();
        }
        TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(text, Instant::from, LocalDateTime::from);
        return time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : (Instant) time;
    }

    static LocalDate day(Object cell, ZoneId zone) {
        return LocalDate.ofInstant(instant(cell, zone), zone);
    }

    /** Column names as both XML and Avro allow them, each different from the rest. */
    static List<String> identifiers(List<Column> columns) {
        Set<String> names = new LinkedHashSet<>();
        for (Column column : columns) {
            String name = column.getName().replaceAll("\\W", "_").replaceFirst("^(?=\\d|$)", "_");
            while (!names.add(name)) {
                name += "_";
            }
        }
        return List.copyOf(names);
    }
}
