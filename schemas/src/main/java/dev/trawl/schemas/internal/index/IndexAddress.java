package dev.trawl.schemas.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where an index is, and how to log in. Its text form has no secret.
 *
 * @param server has no credentials and no final slash
 * @param ca certificates to trust in place of Java's own
 */
public record IndexAddress(
        String server,
        String index,
        @Nullable String authorization,
        @Nullable Path ca) {
    public static IndexAddress parse(String url) {
        return parse(url, null, null);
    }

    /** Reads {@code http(s)://[USER:PASSWORD@]HOST[:PORT][/PREFIX]/INDEX}. */
    public static IndexAddress parse(String url, @Nullable String apiKey, @Nullable Path ca) {
        URI uri = uri(url.strip());
        String path = uri.getRawPath().replaceAll("/+$", "");
        String index = path.substring(path.lastIndexOf('/') + 1);
        if (!index.matches("[a-z0-9][a-z0-9._-]{0,254}")) {
            throw new IllegalArgumentException(
                    "--index must end with the index's name, as in"
                            + " http://localhost:9200/listings. A name has small letters, digits, dots, hyphens and underscores.");
        }
        String scheme = uri.getScheme().toLowerCase(Locale.ROOT);
        if (ca != null && !scheme.equals("https")) {
            throw new IllegalArgumentException("--index-ca is for TLS. Give --index an https:// URL.");
        }
        String authority = uri.getRawAuthority();
        String server = scheme + "://" + authority.substring(authority.lastIndexOf('@') + 1)
                + path.substring(0, path.lastIndexOf('/'));
        return new IndexAddress(server, index, authorization(uri.getRawUserInfo(), apiKey), ca);
    }

    private static URI uri(String typed) {
        try {
            URI uri = new URI(typed);
            // An @ in the path is what a password with a slash in it looks like.
            if (("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()))
                    && uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && !uri.getRawPath().contains("@")
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Its message repeats the URL, password and all.
        }
        throw new IllegalArgumentException("--index must be local, or a URL such as http://localhost:9200/listings or"
                + " https://USER:PASSWORD@HOST/INDEX. Percent-encode any punctuation in the password.");
    }

    private static @Nullable String authorization(@Nullable String login, @Nullable String apiKey) {
        if (apiKey == null) {
            return login == null ? null : "Basic " + base64(URLDecoder.decode(login.replace("+", "%2B"), UTF_8));
        } else if (login != null) {
            throw new IllegalArgumentException("Give either a password in --index or --index-api-key, not both.");
        }
        String key = apiKey.strip();
        if (!key.matches("[!-~]+")) {
            throw new IllegalArgumentException("--index-api-key must be the encoded key, or ID:KEY, with no spaces.");
        }
        return "ApiKey " + (key.contains(":") ? base64(key) : key);
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return server + "/" + index;
    }
}
