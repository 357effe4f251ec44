package dev.trawl.sites.internal;

import dev.trawl.sites.internal.json.Bytes;
import dev.trawl.sites.internal.json.Needle;
import dev.trawl.sites.internal.page.Headings;
import java.nio.ByteBuffer;
import java.util.regex.Pattern;

/**
 * Tells a page that stands in for the real one until the visitor proves to be a person. Ordinary pages load captcha and
 * bot-scoring scripts too, so those count for nothing: only what a challenge itself holds, or calls itself, does.
 */
public final class Challenges {
    /** A challenge has no content of its own, so it is small. */
    private static final int MAX_BYTES = 256 * 1024;

    private static final Needle MARKS = new Needle(
            "window._cf_chl_opt",
            "captcha-delivery.com/c.js",
            "captcha-delivery.com/i.js",
            "id=\"px-captcha\"",
            "Incapsula incident ID",
            "window.gokuProps");

    private static final Pattern HEADING = Pattern.compile("(?i)(just a moment|attention required|access denied"
            + "|access to this page has been denied|pardon our interruption|(sorry, )?you have been blocked"
            + "|request blocked|are you (a )?(robot|human)|(please )?verify (that )?you are (a )?human"
            + "|human verification|robot check|checking your browser( before accessing .*)?)[.!?…]*( [|–-] .*)?");

    /** A film or a book may be called "Access Denied", and its page describes it to search engines. */
    private static final Needle STRUCTURED_DATA = new Needle("application/ld+json");

    private Challenges() {}

    public static boolean isChallenge(ByteBuffer body) {
        if (body.remaining() > MAX_BYTES) {
            return false;
        }
        Bytes page = new Bytes(body);
        return page.indexOf(MARKS, 0) >= 0
                || (Headings.of(page).stream()
                                .anyMatch(text -> HEADING.matcher(text).matches())
                        && page.indexOf(STRUCTURED_DATA, 0) < 0);
    }
}
