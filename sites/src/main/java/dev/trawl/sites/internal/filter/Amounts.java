package dev.trawl.sites.internal.filter;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types {@code integer}, {@code decimal} and {@code money}. */
record Amounts(
        boolean money,
        boolean whole,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max) implements FilterType {
    private static final Pattern AMOUNT =
            Pattern.compile("(-?)(\\p{Sc} ?)?(\\d{1,3}(?:[, _]\\d{3}){1,5}|\\d{1,18})(\\.\\d{1,9})? ?([km])?");

    static Amounts read(Node node, String type) {
        return new Amounts(
                type.equals("money"),
                type.equals("integer") || node.flag("whole"),
                node.find("min").map(Node::number).orElse(null),
                node.find("max").map(Node::number).orElse(null));
    }

    /** A number in plain digits, or null. */
    static @Nullable BigDecimal plain(@Nullable String text) {
        return text != null && text.matches("-?(\\d{1,18}(\\.\\d{1,9})?|\\.\\d{1,9})") ? new BigDecimal(text) : null;
    }

    @Override
    public Setting parse(String typed) {
        BigDecimal number = money ? price(typed) : plain(typed);
        if (number == null
                || (whole && number.stripTrailingZeros().scale() > 0)
                || (min != null && number.compareTo(min) < 0)
                || (max != null && number.compareTo(max) > 0)) {
            throw new BadInputException("expected " + expectation() + ", not \"" + typed + "\".");
        }
        return new Setting.Amount(number);
    }

    private static @Nullable BigDecimal price(String typed) {
        Matcher parts = AMOUNT.matcher(typed.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        String fraction = parts.group(4) == null ? "" : parts.group(4);
        BigDecimal number = new BigDecimal(parts.group(1) + parts.group(3).replaceAll("\\D", "") + fraction);
        if (parts.group(5) != null) {
            return number.movePointRight(parts.group(5).equals("k") ? 3 : 6);
        }
        // 650.000 is 650 to some and 650,000 to others.
        return fraction.length() > 3 ? null : number;
    }

    private String expectation() {
        String what = (whole ? "a whole " : money ? "an " : "a ") + (money ? "amount" : "number");
        if (min != null) {
            what += max == null ? " of at least " + min : " from " + min + " to " + max;
        } else if (max != null) {
            what += " of at most " + max;
        }
        return money ? what + ", written like 650000, 650,000, 650k or 1.2m" : what;
    }

    @Override
    public String label() {
        return money ? "PRICE" : "N";
    }
}
