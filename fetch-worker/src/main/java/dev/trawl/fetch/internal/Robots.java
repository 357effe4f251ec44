package dev.trawl.fetch.internal;

import crawlercommons.robots.SimpleRobotRules;
import crawlercommons.robots.SimpleRobotRules.RobotRule;
import crawlercommons.robots.SimpleRobotRulesParser;
import java.net.URL;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** What one robots.txt says to one crawler (RFC 9309). */
final class Robots {
    static final String PRODUCT_TOKEN = "trawl";

    /** RFC 9309, section 2.5. */
    static final int MAX_BYTES = 500 << 10;

    static final Robots ALLOW_ALL = new Robots(new SimpleRobotRules());

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final long MAX_DELAY_MILLIS = Duration.ofDays(365).toMillis();

    private final SimpleRobotRules rules;

    private Robots(SimpleRobotRules rules) {
        this.rules = rules;
    }

    static Robots parse(HttpUrl url, ByteBuffer file, String productToken) {
        ByteBuffer text = file.slice();
        if (text.limit() > MAX_BYTES) {
            // Half a rule would match more than the whole one does.
            int end = MAX_BYTES;
            while (end > 0 && text.get(end) != '\n' && text.get(end) != '\r') {
                end--;
            }
            text.limit(end);
        }
        // Even part of a byte order mark would hide the first line.
        for (byte mark : BYTE_ORDER_MARK) {
            if (!text.hasRemaining() || text.get(text.position()) != mark) {
                break;
            }
            text.get();
        }
        byte[] bytes = new byte[text.remaining()];
        text.get(bytes);
        // By default the parser reads a long crawl delay as a ban on everything.
        SimpleRobotRulesParser parser = new SimpleRobotRulesParser(Long.MAX_VALUE, 0);
        return new Robots(parser.parseContent(url.toString(), bytes, "text/plain", List.of(productToken)));
    }

    /** The rule that forbids this URL, or null if it is allowed. */
    @Nullable
    String ruleAgainst(HttpUrl url) {
        if (rules.getRobotRules().isEmpty()) {
            return null;
        }
        URL address = url.url();
        if (rules.isAllowed(address)) {
            return null;
        }
        return rules.getRobotRules().stream()
                .filter(rule -> !rule.isAllow() && matches(rule, address))
                .map(RobotRule::getPrefix)
                .max(Comparator.comparingInt(String::length))
                .map(path -> "Disallow: " + path)
                .orElse("Disallow");
    }

    long crawlDelayMillis() {
        return Math.max(0, Math.min(rules.getCrawlDelay(), MAX_DELAY_MILLIS));
    }

    /** Roughly the memory that these rules take. */
    long bytes() {
        return 1024
                + rules.getRobotRules().stream()
                        .mapToLong(rule -> 80 + rule.getPrefix().length())
                        .sum()
                + rules.getSitemaps().stream()
                        .mapToLong(sitemap -> 80 + sitemap.length())
                        .sum();
    }

    private static boolean matches(RobotRule rule, URL address) {
        SimpleRobotRules alone = new SimpleRobotRules();
        alone.addRule(rule.getPrefix(), false);
        return !alone.isAllowed(address);
    }
}
