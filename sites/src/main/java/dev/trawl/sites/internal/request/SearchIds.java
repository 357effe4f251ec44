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
        return checked("A search's id", id, 100);
    }

    /** A track's or a schedule's name, which leaves room for the ids of runs that are made from it. */
    public static String checkedName(String what, String name) {
        return checked(what, name, 70);
    }

    private static String checked(String what, String text, int length) {
        if (text.length() > length || !VALID.matcher(text).matches()) {
            throw new BadInputException(what + " is 1 to " + length + " letters, digits, dots, hyphens and underscores,"
                    + " and starts with a letter or digit.");
        }
        return text;
    }
}
