package dev.trawl.sites.internal.value;

import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a currency from the sign or word beside an amount. */
final class Currencies {
    /** Each sign's currencies. Of several, the locale's own is taken, or else the first. */
    private static final Map<String, List<String>> SIGNS = signs("""
            £ GBP EGP GIP; € EUR; euro EUR; euros EUR; $ USD CAD AUD NZD SGD HKD MXN ARS CLP COP; us$ USD; r$ BRL
            a$ AUD; au$ AUD; c$ CAD; ca$ CAD; nz$ NZD; hk$ HKD; s$ SGD; ₹ INR; rs INR PKR LKR NPR MUR; ₨ PKR INR LKR NPR
            ¥ JPY CNY; ￥ JPY CNY; 円 JPY; 元 CNY TWD; ₩ KRW; ₺ TRY; tl TRY; ₽ RUB; руб RUB BYN; ₴ UAH; грн UAH; ₸ KZT; тг KZT
            сум UZS; сўм UZS; so'm UZS; soʻm UZS; so‘m UZS; у.е USD; lei RON MDL; zł PLN; kč CZK; лв BGN; ₪ ILS; ₫ VND
            ₱ PHP; ฿ THB; ₦ NGN; rp IDR; rm MYR; kr SEK NOK DKK ISK; fr CHF""");

    private static final int LONGEST_SIGN = 5;

    private Currencies() {}

    private static Map<String, List<String>> signs(String table) {
        Map<String, List<String>> signs = new HashMap<>();
        for (String row : table.split("; |\n", -1)) {
            List<String> words = List.of(row.split(" ", -1));
            signs.put(words.get(0), words.subList(1, words.size()));
        }
        return signs;
    }

    /** The currency that is written just before a place in a text. */
    static @Nullable String before(String text, int place, @Nullable Locale locale) {
        int end = place > 0 && Character.isSpaceChar(text.charAt(place - 1)) ? place - 1 : place;
        end = end > 1 && text.charAt(end - 1) == '.' ? end - 1 : end;
        for (int start = Math.max(0, end - LONGEST_SIGN); start < end; start++) {
            String code = isEdge(text, start) ? named(text.substring(start, end), locale) : null;
            if (code != null) {
                return code;
            }
        }
        return null;
    }

    /** The currency that is written just after a place in a text. */
    static @Nullable String after(String text, int place, @Nullable Locale locale) {
        int start = text.startsWith(",-", place) || text.startsWith(".-", place) ? place + 2 : place;
        start = start < text.length() && Character.isSpaceChar(text.charAt(start)) ? start + 1 : start;
        for (int end = Math.min(text.length(), start + LONGEST_SIGN); end > start; end--) {
            String code = isEdge(text, end) ? named(text.substring(start, end), locale) : null;
            if (code != null) {
                return code;
            }
        }
        return null;
    }

    static boolean hasThreeDecimals(String code) {
        return Currency.getInstance(code).getDefaultFractionDigits() == 3;
    }

    private static boolean isEdge(String text, int at) {
        return at == 0
                || at == text.length()
                || !(Character.isLetter(text.charAt(at - 1)) && Character.isLetter(text.charAt(at)));
    }

    private static @Nullable String named(String sign, @Nullable Locale locale) {
        List<String> codes = SIGNS.get(sign.toLowerCase(Locale.ROOT));
        if (codes == null) {
            return sign.length() == 3 && sign.chars().allMatch(c -> c >= 'A' && c <= 'Z') && Iso.CODES.contains(sign)
                    ? sign
                    : null;
        }
        String own = locale == null || codes.size() == 1 ? null : Iso.OWN.computeIfAbsent(locale, Iso::of);
        return own != null && codes.contains(own) ? own : codes.get(0);
    }

    /** Apart, so that the JDK's currency data is loaded only where it is needed. */
    private static final class Iso {
        static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toSet());

        static final Map<Locale, String> OWN = new ConcurrentHashMap<>();

        /** Empty where the locale has none. */
        static String of(Locale locale) {
            try {
                Currency currency = Currency.getInstance(locale);
                return currency == null ? "" : currency.getCurrencyCode();
            } catch (IllegalArgumentException e) {
                // The locale names no country.
                return "";
            }
        }
    }
}
