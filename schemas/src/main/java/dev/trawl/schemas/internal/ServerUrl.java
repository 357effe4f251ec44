package dev.trawl.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The typed URL of an HTTP service, with its login set apart.
 *
 * @param path has no final slash
 * @param login {@code USER:PASSWORD}, decoded
 */
public record ServerUrl(
        String origin, String path, @Nullable String login) {
    /** Gives no reason, since that would repeat the URL, password and all. */
    public static Optional<ServerUrl> parse(String typed) {
        URI uri;
        try {
            uri = new URI(typed.strip());
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
        String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
        // An @ in the path is what a password with a slash in it looks like.
        if (!(scheme.equals("http") || scheme.equals("https"))
                || uri.getHost() == null
                || uri.getPort() > 65_535
                || uri.getRawPath().contains("@")
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            return Optional.empty();
        }
        String authority = uri.getRawAuthority();
        String login = uri.getRawUserInfo();
        return Optional.of(new ServerUrl(
                scheme + "://" + authority.substring(authority.lastIndexOf('@') + 1),
                uri.getRawPath().replaceAll("/+$", ""),
                login == null ? null : URLDecoder.decode(login.replace("+", "%2B"), UTF_8)));
    }

    /** A login or a key, as an Authorization header carries it. */
    public static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    /** Without the login. */
    @Override
    public String toString() {
        return origin + path;
    }
}
