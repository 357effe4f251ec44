package dev.trawl.sites.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    private static final List<Locale> LOCALES = Stream.of(
                    "en-GB", "en-US", "de-DE", "fr-FR", "de-CH", "pt-BR", "ru-RU", "en-IN", "es-ES")
            .map(Locale::forLanguageTag)
            .toList();

    private static Locale locale(String tag) {
        return tag == null ? null : Locale.forLanguageTag(tag);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "£1,250 pcm | | 1250 | GBP",
                "Rs 10,500 | | 10500 | INR",
                "Rs.10,500 | en-PK | 10500 | PKR",
                "990.000 € | | 990000 | EUR",
                "45,00,000 | | 4500000 |",
                "131 444 640 сум | | 131444640 | UZS",
                "R$ 1.299,90 | | 1299.90 | BRL",
                "Â£51.77 | | 51.77 | GBP",
                "$3.459 | | 3.459 | USD",
                "$5 | en-AU | 5 | AUD",
                "1,250 € | de-DE | 1.25 | EUR",
                "1.250 KWD | | 1.25 | KWD",
                "CHF 1'200.50 | | 1200.5 | CHF",
                "2 beds, Flat 2 £650k | | 650000 | GBP",
                "£1.25m | | 1250000 | GBP",
                "₹ 1.5 Cr | | 15000000 | INR",
                "-£5 | | -5 | GBP",
                "£5-£9 | | 5 | GBP",
                "299,- kr | nb-NO | 299 | NOK",
                "50m² for 12,5 lei | | 12.5 | RON",
                "5 hours 20 | | 5 |",
                "15 000 у.е. | | 15000 | USD",
                "1.234 | de | 1234 |"
            })
    void readsMoney(String text, String locale, BigDecimal amount, String currency) {
        Money money = Money.read(text, locale(locale)).orElseThrow();
        assertThat(money.amount()).isEqualByComparingTo(amount);
        assertThat(money.currency()).isEqualTo(currency);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "In stock (22 available) | | 22",
                "1,754 results | | 1754",
                "52.185925 | de | 52.185925",
                "-0.300 | de | -0.3",
                "4,5 stars | | 4.5",
                ".5 | | 0.5",
                "1.234 | | 1.234",
                "1.234 | de | 1234",
                "10251-1 | | 10251",
                "set-7 | | 7",
                "2016 825 | | 2016",
                "1.0E7 | | 10000000",
                "٣ | | 3",
                "3, 4 | | 3"
            })
    void readsNumbers(String text, String locale, BigDecimal value) {
        assertThat(Numbers.read(text, locale(locale)).orElseThrow()).isEqualByComparingTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-10-25T18:00+02:00 | | 2024-10-25T18:00:00+02:00",
                "2026-04-13T17:21:32.5Z | | 2026-04-13T17:21:32.5Z",
                "20260330 | | 2026-03-30",
                "Sold on 28 Apr 2023. | | 2023-04-28",
                "Sept. 3rd, 2021 at 7:05 PM | | 2021-09-03T19:05:00",
                "13/04/2026 | | 2026-04-13",
                "01/02/2024 | en-GB | 2024-02-01",
                "01/02/24 | en-US | 2024-01-02",
                "3. März 2020 | de | 2020-03-03",
                "22 марта 2026 г. | ru | 2026-03-22",
                "Tue, 10 Jun 2003 04:00:00 GMT | | 2003-06-10T04:00:00Z",
                "10 Jun 2003 04:00 PDT | | 2003-06-10T04:00:00-07:00",
                "Page 12 March 2020 | | 2020-03-12",
                "1700000000 | | 2023-11-14T22:13:20Z",
                "31/02/2024 | en-GB |",
                "no date | |"
            })
    void findsDates(String text, String locale, String iso) {
        assertThat(Dates.read(text, locale(locale), null)).isEqualTo(Optional.ofNullable(iso));
    }

    @Test
    void findsADateInAGivenFormat() {
        assertThat(Dates.read("Posted 01|02|2024 by the clerk", null, Dates.format("MM|dd|yyyy", null)))
                .contains("2024-01-02");
    }

    @Test
    void refusesToGuess() {
        assertThatThrownBy(() -> Dates.read("01/02/2024", null, null))
                .isInstanceOf(AmbiguousValueException.class)
                .hasMessageContaining("locale");
        assertThatThrownBy(() -> Money.read("1.234", null))
                .isInstanceOf(AmbiguousValueException.class)
                .hasMessageContaining("locale");
        assertThat(Money.read("POA", null)).isEmpty();
        assertThat(Booleans.read("maybe")).isEmpty();
    }

    @Property
    void readsBackWhatEachLocaleWrites(
            @ForAll @LongRange(max = 99_999_999_999L) long thousandths, @ForAll @IntRange(max = 30_000) int day) {
        for (Locale locale : LOCALES) {
            for (BigDecimal value : List.of(BigDecimal.valueOf(thousandths, 3), BigDecimal.valueOf(thousandths))) {
                assertThat(Numbers.read(NumberFormat.getInstance(locale).format(value), locale)
                                .orElseThrow())
                        .isEqualByComparingTo(value);
            }
            LocalDate date = LocalDate.ofEpochDay(day);
            for (FormatStyle style : List.of(FormatStyle.SHORT, FormatStyle.MEDIUM, FormatStyle.LONG)) {
                String text = DateTimeFormatter.ofLocalizedDate(style)
                        .withLocale(locale)
                        .format(date);
                assertThat(Dates.read(text, locale, null)).as(text).contains(date.toString());
            }
        }
    }

    @Property(tries = 2000)
    void readsAnyTextWithoutCrashing(@ForAll long seed) {
        String alphabet = "0123456789.,- £$km€/:T";
        String text = new Random(seed)
                .ints(14, 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(Collectors.joining());
        boolean hasDigit = text.chars().anyMatch(Character::isDigit);
        assertThat(Money.read(text, Locale.UK).isPresent()).isEqualTo(hasDigit);
        assertThat(Numbers.read(text, null).isPresent()).isEqualTo(hasDigit);
        Dates.read(text, Locale.UK, null).ifPresent(iso -> assertThat(iso).matches("\\d{4}-\\d\\d-\\d\\d.*"));
    }
}
