package dev.trawl.sites.internal;

import dev.trawl.sites.internal.url.Url;
import java.util.Optional;
import java.util.regex.Pattern;

/** URLs as text. Those that must be given a URL throw {@link BadInputException} for anything else. */
public final class Urls {
    private static final Pattern START = Pattern.compile("(?i)https?://[^/\\\\?#]");
    private static final Pattern CREDENTIALS = Pattern.compile("[^/]*+//[^/\\\\?#@]*+@");
    private static final int SHOWN = 100;

    private Urls() {}

    /** One spelling for URLs that name the same page. It is a key to compare, not a URL to fetch. */
    public static String canonical(String url) {
        return parse(url).canonical().toString();
    }

    /** The host in lower case, with its port unless that is the scheme's default. */
    public static String host(String url) {
        return parse(url).host();
    }

    /** Where a link on a page leads, without its fragment; empty unless that is an http or https URL. */
    public static Optional<String> resolve(String base, String reference) {
        return Url.parse(base)
                .map(url -> url.resolve(reference))
                .orElseGet(() -> Url.parse(reference))
                .map(Url::toString);
    }

    /** A typed or pasted URL, made fit to fetch. */
    public static String checked(String typedUrl) {
        return typed(typedUrl).toString();
    }

    static Url typed(String typedUrl) {
        String text = typedUrl.replace("\uFEFF", "").strip();
        if (text.regionMatches(true, 0, "www.", 0, 4)) {
            text = "https://" + text;
        }
        if (CREDENTIALS.matcher(text).lookingAt()) {
            throw new BadInputException("A URL may not hold a user name or password. Send them with --header.");
        }
        if (!START.matcher(text).lookingAt()) {
            throw new BadInputException(
                    shown(text) + " is not a web address: it must start with http:// or https:// and a host.");
        }
        return parse(text);
    }

    private static Url parse(String url) {
        return Url.parse(url)
                .orElseThrow(() -> new BadInputException(shown(url) + " is not a usable URL: it needs http or https, a"
                        + " valid host and port, and at most " + Url.MAX_LENGTH + " characters."));
    }

    private static String shown(String text) {
        return "\"" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "\"";
    }
}
