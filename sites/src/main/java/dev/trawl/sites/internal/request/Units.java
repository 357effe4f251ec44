package dev.trawl.sites.internal.request;

import dev.trawl.sites.internal.BadInputException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations and sizes as people type them. */
public final class Units {
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,6})?) ?([a-z]*)");
    private static final Map<String, Long> MILLIS = Map.of(
            "ms",
            1L,
            "",
            1000L,
            "s",
            1000L,
            "sec",
            1000L,
            "m",
            60_000L,
            "min",
            60_000L,
            "h",
            3_600_000L,
            "d",
            86_400_000L);
    private static final Map<String, Long> BYTES = Map.of(
            "", 1L, "b", 1L, "k", 1L << 10, "kb", 1L << 10, "kib", 1L << 10, "m", 1L << 20, "mb", 1L << 20, "mib",
            1L << 20, "gb", 1L << 30);

    private Units() {}

    public static Duration duration(String text) {
        return Duration.ofMillis(amount(text, MILLIS, "a length of time, such as 500ms, 30s, 5m or 1h"));
    }

    /** A time in the past: a length of time before now, a date in UTC, or a timestamp with its offset. */
    public static Instant since(String option, String text, Instant now) {
        String value = text.strip();
        try {
            if (!value.matches("\\d{4}-.*")) {
                return now.minus(duration(value));
            }
            return value.contains("T")
                    ? OffsetDateTime.parse(value).toInstant()
                    : LocalDate.parse(value).atStartOfDay().toInstant(ZoneOffset.UTC);
        } catch (BadInputException | DateTimeException e) {
            throw new BadInputException(
                    option + " is \"" + text
                            + "\". Give a length of time such as 7d, a date such as 2026-06-01, or a time such as 2026-06-01T09:00:00Z.");
        }
    }

    public static long bytes(String text) {
        return amount(text, BYTES, "a size, such as 500KB or 20MB");
    }

    /** A number of pages, or 0 for "all". */
    public static int pages(String text) {
        String value = text.strip();
        if (value.toLowerCase(Locale.ROOT).equals("all")) {
            return 0;
        }
        if (!value.matches("[0-9]{1,9}") || Integer.parseInt(value) == 0) {
            throw new BadInputException("\"" + text + "\" is not a number of pages. Give a number from 1, or \"all\".");
        }
        return Integer.parseInt(value);
    }

    private static long amount(String text, Map<String, Long> units, String expected) {
        Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
        Long unit = amount.matches() ? units.get(amount.group(2)) : null;
        if (unit == null) {
            throw new BadInputException("\"" + text + "\" is not " + expected + ".");
        }
        return new BigDecimal(amount.group(1))
                .multiply(BigDecimal.valueOf(unit))
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }
}
