package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.content.Content;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.value.Booleans;
import dev.trawl.sites.internal.value.Dates;
import dev.trawl.sites.internal.value.Money;
import dev.trawl.sites.internal.value.Numbers;
import java.math.BigDecimal;
import java.net.URL;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives tidy text its field's type. */
record Conversion(
        FieldType type, @Nullable Locale locale, @Nullable DateTimeFormatter dateFormat) {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d{1,40}(?:\\.\\d{1,40})?");
    private static final Pattern UTC_SECOND =
            Pattern.compile("(20\\d\\d)-(0[1-9]|1[0-2])-(0[1-9]|[1-3]\\d)T(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\dZ");
    private static final int DATE_LENGTH = 10;

    /** A String, Long, BigDecimal, Money or Boolean; null if the text is not of the type, or a URL has no page. */
    @Nullable
    Object convert(String text, boolean exact, @Nullable Content page) {
        try {
            return switch (type) {
                case TEXT -> text;
                case INTEGER ->
                    number(text, exact).map(BigDecimal::longValueExact).orElse(null);
                case DECIMAL -> number(text, exact).orElse(null);
                case MONEY ->
                    isPlain(text, exact)
                            ? new Money(new BigDecimal(text), null)
                            : Money.read(text, locale).orElse(null);
                case BOOLEAN -> Booleans.read(text).orElse(null);
                case DATE ->
                    date(text).map(iso -> iso.substring(0, DATE_LENGTH)).orElse(null);
                case TIMESTAMP ->
                    dateFormat == null && isUtcSecond(text)
                            ? text
                            : date(text).map(iso -> instant(iso).toString()).orElse(null);
                case URL -> url(text, page).map(Url::toString).orElse(null);
            };
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    /** Whether the text is already as a timestamp is written. Most in JSON are, and a parser would take long to say so. */
    private static boolean isUtcSecond(String text) {
        Matcher time = UTC_SECOND.matcher(text);
        return time.matches()
                && Integer.parseInt(time.group(3))
                        <= YearMonth.of(Integer.parseInt(time.group(1)), Integer.parseInt(time.group(2)))
                                .lengthOfMonth();
    }

    private static boolean isPlain(String text, boolean exact) {
        return exact && PLAIN_NUMBER.matcher(text).matches();
    }

    private Optional<BigDecimal> number(String text, boolean exact) {
        return isPlain(text, exact) ? Optional.of(new BigDecimal(text)) : Numbers.read(text, locale);
    }

    private Optional<String> date(String text) {
        return Dates.read(text, locale, dateFormat)
                .or(() -> dateFormat != null && text.matches("\\d{4}-\\d\\d-\\d\\d.*")
                        ? Dates.read(text, locale, null)
                        : Optional.empty());
    }

    private static Optional<Url> url(String text, @Nullable Content page) {
        if (page == null) {
            return Url.parse(text);
        }
        return page.base().resolve(text, page.charset());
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
