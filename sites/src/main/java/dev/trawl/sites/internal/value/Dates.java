package dev.trawl.sites.internal.value;

import static java.util.Objects.requireNonNullElse;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a date in a text, and the time of day if one follows it. */
public final class Dates {
    // Every repetition is bounded, so a search takes time in proportion to the text.
    private static final Pattern DATE = Pattern.compile("(?<![\\p{L}\\d])(?:"
            + "(?<y1>\\d{4})[-/.年](?<m1>\\d{1,2})[-/.月](?<d1>\\d{1,2})日?"
            + "|(?<a>\\d{1,2})(?<mark>[-/.])(?<b>\\d{1,2})\\k<mark>(?<y2>\\d{4}|\\d{2})"
            + "|(?<d3>\\d{1,2})(?:st|nd|rd|th|er|\\.)?[ -](?:of |de )?(?<m3>\\p{L}{3,15})[.,]?[ -](?:de )?(?<y3>\\d{4})"
            + "|(?<m4>\\p{L}{3,15})\\.? (?<d4>\\d{1,2})(?:st|nd|rd|th)?,? (?<y4>\\d{4})"
            + ")(?!\\d)");
    private static final Pattern TIME = Pattern.compile(
            "(?:T|,? (?:at |um |à |- )?)(?<h>\\d{1,2}):(?<m>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<f>\\d{1,9}))?)?"
                    + "(?: ?(?<half>[AaPp])\\.?[Mm]\\b\\.?)?"
                    + "(?: ?(?:GMT|UTC)?(?<offset>[-+]\\d\\d:?\\d\\d)| ?(?<utc>Z|GMT|UTC?)\\b| (?<us>[ECMP][SD])T\\b)?");
    private static final int MAX_FORMAT_SEARCH = 2000;
    /** As in POSIX: 69 is 1969, and 68 is 2068. */
    private static final int CENTURY_PIVOT = 69;

    private Dates() {}

    /** Compiles a pattern such as {@code dd/MM/yyyy}, or throws IllegalArgumentException. */
    public static DateTimeFormatter format(String pattern, @Nullable Locale locale) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .toFormatter(requireNonNullElse(locale, Locale.ENGLISH));
    }

    /** The first date, in ISO 8601: alone, with its time, or with its time and offset, as much as the text has. */
    public static Optional<String> read(String text, @Nullable Locale locale, @Nullable DateTimeFormatter format) {
        if (format != null) {
            return formatted(text, format);
        }
        if (text.matches("\\d{10}|\\d{13}")) {
            return Optional.of(Instant.ofEpochMilli(Long.parseLong(text) * (text.length() == 10 ? 1000 : 1))
                    .toString());
        }
        String spaced = text.matches("\\d{8}")
                ? text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6)
                : text.replace('\u00a0', ' ').replace('\u202f', ' ');
        Matcher match = DATE.matcher(spaced);
        for (int from = 0; match.find(from); from = match.start() + 1) {
            LocalDate date = date(match, locale);
            if (date != null) {
                return Optional.of(withTime(date, TIME.matcher(spaced).region(match.end(), spaced.length())));
            }
        }
        return Optional.empty();
    }

    private static @Nullable LocalDate date(Matcher match, @Nullable Locale locale) {
        if (match.group("y1") != null) {
            return valid(number(match, "y1"), number(match, "m1"), number(match, "d1"));
        } else if (match.group("y2") != null) {
            return numeric(match, locale);
        }
        String form = match.group("y3") != null ? "3" : "4";
        return valid(
                number(match, "y" + form), Months.number(match.group("m" + form), locale), number(match, "d" + form));
    }

    private static @Nullable LocalDate numeric(Matcher match, @Nullable Locale locale) {
        int year = number(match, "y2");
        year += match.group("y2").length() == 4 ? 0 : year < CENTURY_PIVOT ? 2000 : 1900;
        LocalDate dayFirst = valid(year, number(match, "b"), number(match, "a"));
        LocalDate monthFirst = valid(year, number(match, "a"), number(match, "b"));
        if (dayFirst == null || monthFirst == null || dayFirst.equals(monthFirst)) {
            return dayFirst == null ? monthFirst : dayFirst;
        }
        if (locale == null) {
            throw new AmbiguousValueException("the date " + match.group() + " may start with its day or its month."
                    + " Give the definition a locale, such as \"locale: en-GB\", or the field a date_format.");
        }
        String usual = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
        return usual.startsWith("M") ? monthFirst : dayFirst;
    }

    private static @Nullable LocalDate valid(int year, int month, int day) {
        try {
            return LocalDate.of(year, month, day);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static String withTime(LocalDate date, Matcher time) {
        if (!time.lookingAt()) {
            return date.toString();
        }
        String half = time.group("half");
        int hour = half == null
                ? number(time, "h")
                : number(time, "h") % 12 + (half.equals("p") || half.equals("P") ? 12 : 0);
        int nanos = time.group("f") == null ? 0 : Integer.parseInt((time.group("f") + "00000000").substring(0, 9));
        try {
            return iso(date.atTime(hour, number(time, "m"), number(time, "s"), nanos), offset(time));
        } catch (DateTimeException e) {
            return date.toString();
        }
    }

    private static @Nullable ZoneId offset(Matcher time) {
        String us = time.group("us");
        if (us != null) {
            // The only zone names of RFC 822, which feeds use.
            return ZoneOffset.ofHours(-5 - "ECMP".indexOf(us.charAt(0)) + (us.charAt(1) == 'D' ? 1 : 0));
        } else if (time.group("offset") != null) {
            return ZoneOffset.of(time.group("offset"));
        }
        return time.group("utc") == null ? null : ZoneOffset.UTC;
    }

    private static Optional<String> formatted(String text, DateTimeFormatter format) {
        for (int at = 0; at < Math.min(text.length(), MAX_FORMAT_SEARCH); at++) {
            boolean inWord = at > 0 && Character.isLetterOrDigit(text.charAt(at - 1));
            try {
                if (!inWord && format.parseUnresolved(text, new ParsePosition(at)) != null) {
                    return Optional.of(iso(format.parse(text, new ParsePosition(at))));
                }
            } catch (DateTimeException e) {
                // It has a date's shape and is none, and a real one may follow.
            }
        }
        return Optional.empty();
    }

    private static String iso(TemporalAccessor parsed) {
        LocalDate date = LocalDate.from(parsed);
        LocalTime time = parsed.query(TemporalQueries.localTime());
        return time == null ? date.toString() : iso(date.atTime(time), parsed.query(TemporalQueries.zone()));
    }

    private static String iso(LocalDateTime time, @Nullable ZoneId zone) {
        return zone == null
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
    }

    private static int number(Matcher match, String group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }
}
