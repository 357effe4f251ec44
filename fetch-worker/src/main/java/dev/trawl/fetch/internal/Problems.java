package dev.trawl.fetch.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Problem;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Instant;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Sorts what went wrong into causes, in words that read on from "Page 7 failed: ". */
final class Problems {
    private Problems() {}

    /** For any answer but a success or a redirect that can be followed. */
    static Problem status(Reply reply) {
        if (reply.throttled()) {
            return throttled(reply, "the page");
        }
        int status = reply.status();
        String answered = "the site answered " + status;
        if (status == 408 || status / 100 == 5) {
            return of(Cause.SERVER_ERROR, answered + ", a fault on its side. Try again later, or raise --retries.");
        }
        if (Reply.isRedirect(status)) {
            return of(Cause.HTTP_ERROR, answered + ", a redirect, with no http or https URL to go to. Check the URL.");
        }
        return switch (status) {
            case 401, 403, 451 ->
                of(Cause.REFUSED, answered + ": it refuses Trawl this page. Ask the site's owner for access.");
            case 404, 410 -> of(Cause.NOT_FOUND, answered + ": there is no such page. Check the URL.");
            case 407 -> of(Cause.HTTP_ERROR, "the proxy answered 407. Check the user and password in --proxy.");
            default -> of(Cause.HTTP_ERROR, answered + " in place of the page. Check the URL and any --header.");
        };
    }

    static Problem throttled(Reply reply, String what) {
        Long wait = RetryAfter.millis(reply.headers(), Instant.now());
        String asks = wait == null || wait == 0 ? "to slow down" : "to wait " + seconds(wait);
        String message = "the site answered " + reply.status() + " for " + what + ", asking Trawl " + asks
                + ". Lower --rate, or try again later.";
        return new Problem(Cause.THROTTLED, message, wait, null);
    }

    static Problem timeout(HttpUrl url, boolean connected, long millis) {
        String host = Target.host(url);
        return connected
                ? of(
                        Cause.TIMEOUT,
                        host + " gave no whole answer within " + seconds(millis)
                                + ". Raise --request-timeout, or try again later.")
                : of(
                        Cause.UNREACHABLE,
                        "cannot connect to " + host + " within " + seconds(millis)
                                + ". Check the address and your network, or raise --request-timeout.");
    }

    static Problem network(HttpUrl url, @Nullable HttpProxy proxy, boolean connected, IOException e) {
        String host = Target.host(url) + (proxy == null ? "" : " through the proxy " + proxy);
        Throwable root = e;
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof Guard.RefusedException) {
                return of(
                        Cause.ADDRESS_REFUSED,
                        "reaching " + host + " means connecting to " + cause.getMessage()
                                + ", which is not a public address. Allow it with --allow-network.");
            }
            if (cause instanceof CertificateException || cause instanceof SSLPeerUnverifiedException) {
                return of(
                        Cause.HTTP_ERROR,
                        "the certificate of " + host + " is expired, untrusted or for another name."
                                + " Check the address, or add its issuer to Java's trust store.");
            }
        }
        if (connected) {
            return of(
                    Cause.UNREACHABLE,
                    "the connection to " + host + " broke before the answer was whole. Try again later.");
        }
        String reason = e instanceof UnknownHostException ? "no such host" : describe(root);
        return of(
                Cause.UNREACHABLE,
                "cannot connect to " + host + " (" + reason + "). Check the address and your network.");
    }

    static Problem robotsUnavailable(Reply reply, String what) {
        return of(
                Cause.ROBOTS_UNAVAILABLE,
                "the robots.txt of " + Target.host(reply.url()) + " " + what
                        + ", and Trawl fetches nothing until it knows the rules. Try again later.");
    }

    static Problem disallowed(HttpUrl url, String rule) {
        return of(
                Cause.ROBOTS_DISALLOWED,
                "the robots.txt of " + Target.host(url) + " forbids it (" + rule
                        + "). Only the site's owner can allow it.");
    }

    static Problem moved(HttpUrl location) {
        String message = "it redirects to another host, " + Target.host(location)
                + ". Add that to the site's hosts to follow it.";
        return new Problem(Cause.MOVED, message, null, location.toString());
    }

    static Problem tooManyRedirects(int limit) {
        return of(
                Cause.TOO_MANY_REDIRECTS,
                "it redirects more than " + limit + " times, most likely in a loop. Check the URL.");
    }

    static Problem held(String why, long millis) {
        return new Problem(Cause.HELD, "it was not sent, because " + why + ". Try again later.", millis, null);
    }

    static Problem tooLargeForKafka(int bytes) {
        return of(
                Cause.TOO_LARGE,
                "even compressed it takes " + bytes + " bytes, more than a record on the topic raw-pages may hold."
                        + " Ask the site for smaller pages.");
    }

    static Problem unexpected(Throwable e) {
        return e instanceof BadSettingException
                ? of(Cause.OTHER, describe(e))
                : of(
                        Cause.OTHER,
                        "fetching it hit a fault in Trawl (" + e.getClass().getName() + "). Run with -v for details.");
    }

    static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
    }

    private static String describe(Throwable e) {
        String message = e.getMessage();
        return message == null ? e.getClass().getSimpleName() : RequestHeaders.oneLine(message);
    }

    private static Problem of(Cause cause, String message) {
        return new Problem(cause, message, null, null);
    }
}
