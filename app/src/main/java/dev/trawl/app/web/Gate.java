package dev.trawl.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may ask.
 *
 * @param token what every request but the health check must carry, if anything
 * @param names the server's names, besides localhost
 */
public record Gate(@Nullable String token, Set<String> names) {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[^:\\[\\]]+)(?::\\d{1,5})?");

    /** Another site can point a name of its own at this server, but not an address. */
    private static final Pattern ADDRESS = Pattern.compile("\\[.*]|\\d{1,3}(\\.\\d{1,3}){3}");

    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";

    void check(Context request) {
        request.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        if (request.path().equals("/health")) {
            return;
        }
        String host = requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
        Matcher parts = HOST.matcher(host);
        if (!parts.matches() || !isOurs(parts.group(1))) {
            throw new ApiException(
                    403,
                    "Host",
                    "This server does not answer to that name. Start it with --allow-host NAME to add one.");
        }
        String origin = request.header("Origin");
        String from = request.header("Sec-Fetch-Site");
        if ((origin != null
                        && !origin.equalsIgnoreCase("http://" + host)
                        && !origin.equalsIgnoreCase("https://" + host))
                || (request.path().startsWith("/api/") && from != null && from.endsWith("-site"))) {
            throw new ApiException(403, "Origin", "Pages of other sites may not use this server.");
        }
        if (token != null
                && !MessageDigest.isEqual(
                        token.getBytes(UTF_8), presented(request).getBytes(UTF_8))) {
            request.header(
                    "WWW-Authenticate",
                    "Basic realm=\"Trawl: give the token as the password\", charset=\"UTF-8\", Bearer");
            throw new ApiException(
                    401,
                    "Authorization",
                    "Send the server's token, as in Authorization: Bearer TOKEN. In a browser, give it as the password.");
        }
    }

    private boolean isOurs(String name) {
        return name.equals("localhost")
                || ADDRESS.matcher(name).matches()
                || names.stream().anyMatch(name::equalsIgnoreCase);
    }

    private static String presented(Context request) {
        String[] words =
                requireNonNullElse(request.header("Authorization"), "").strip().split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return words[1];
        } else if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
            try {
                String login = new String(Base64.getDecoder().decode(words[1]), UTF_8);
                return login.substring(login.indexOf(':') + 1);
            } catch (IllegalArgumentException e) {
                return "";
            }
        }
        return "";
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return "Gate" + names;
    }
}
