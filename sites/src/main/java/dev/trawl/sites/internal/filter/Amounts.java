package dev.trawl.sites.internal.filter;

import dev.trawl.schemas.internal.Prices;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The types {@code integer}, {@code decimal} and {@code money}. */
record Amounts(
        boolean money,
        boolean whole,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max) implements FilterType {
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
        BigDecimal number = money ? Prices.parse(typed) : plain(typed);
        if (number == null
                || (whole && number.stripTrailingZeros().scale() > 0)
                || (min != null && number.compareTo(min) < 0)
                || (max != null && number.compareTo(max) > 0)) {
            throw new BadInputException("expected " + expectation() + ", not \"" + typed + "\".");
        }
        return new Setting.Amount(number);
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
