package dev.trawl.sites.internal.field;

import dev.trawl.schemas.ColumnType;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A field's {@code type}. It mirrors {@link ColumnType}, which is not used here because loading any Avro class parses
 * its schema, and that would double the time that reading a definition takes.
 */
public enum FieldType {
    TEXT,
    INTEGER,
    DECIMAL,
    MONEY,
    BOOLEAN,
    DATE,
    TIMESTAMP,
    URL;

    private static final Pattern NUMBER = Pattern.compile("(-?\\d++(?:,\\d{3}(?!\\d))*+(?:\\.\\d++)?)([kKmM]\\b)?");
    private static final int MAX_NUMBER_LENGTH = 60;
    private static final int DATE_LENGTH = 10;

    static FieldType read(Node node) {
        String word =
                node.oneOf("type", Arrays.stream(values()).map(FieldType::word).toList());
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public ColumnType columnType() {
        return ColumnType.valueOf(name());
    }

    /** The cell that tidy text stands for, or null if it is not of this type. */
    @Nullable
    Object convert(String text, Url base) {
        try {
            return switch (this) {
                case TEXT -> text;
                case INTEGER -> whole(number(text, false));
                case DECIMAL -> number(text, false);
                case MONEY -> number(text, true);
                case BOOLEAN -> truth(text);
                case DATE ->
                    LocalDate.parse(text.substring(0, Math.min(text.length(), DATE_LENGTH)))
                            .toString();
                case TIMESTAMP -> instant(text).toString();
                case URL -> base.resolve(text).map(Url::toString).orElse(null);
            };
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    /** The first number in the text, with commas between its thousands. Money may end in k or m. */
    private static @Nullable BigDecimal number(String text, boolean money) {
        Matcher number = NUMBER.matcher(text);
        if (!number.find() || number.end() - number.start() > MAX_NUMBER_LENGTH) {
            return null;
        }
        BigDecimal value = new BigDecimal(number.group(1).replace(",", ""));
        return money && number.group(2) != null
                ? value.movePointRight(number.group(2).equalsIgnoreCase("k") ? 3 : 6)
                : value;
    }

    private static @Nullable Long whole(@Nullable BigDecimal number) {
        return number == null ? null : number.longValueExact();
    }

    private static @Nullable Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default -> null;
        };
    }

    /** A time without an offset is taken as UTC, and a day as its start. */
    private static Instant instant(String text) {
        if (text.length() == DATE_LENGTH) {
            return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
        }
        TemporalAccessor time =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
        return time instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(time);
    }
}
