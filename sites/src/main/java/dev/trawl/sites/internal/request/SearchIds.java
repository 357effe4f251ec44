package dev.trawl.sites.internal.request;

import dev.trawl.sites.internal.BadInputException;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** A search's id is safe in a file name, a URL and a store key. */
public final class SearchIds {
    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    private SearchIds() {}

    public static String random() {
        return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 12);
    }

    public static String checked(String id) {
        if (!VALID.matcher(id).matches()) {
            throw new BadInputException("A search's id is 1 to 100 letters, digits, dots, hyphens and underscores,"
                    + " and starts with a letter or digit.");
        }
        return id;
    }
}
