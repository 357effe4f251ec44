package dev.trawl.schemas.internal.index;

import dev.trawl.schemas.internal.ServerUrl;
import java.nio.file.Path;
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
        ServerUrl typed = ServerUrl.parse(url)
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "--index must be local, or a URL such as http://localhost:9200/listings or"
                                        + " https://USER:PASSWORD@HOST/INDEX. Percent-encode any punctuation in the password."));
        String path = typed.path();
        String index = path.substring(path.lastIndexOf('/') + 1);
        if (!index.matches("[a-z0-9][a-z0-9._-]{0,254}")) {
            throw new IllegalArgumentException(
                    "--index must end with the index's name, as in"
                            + " http://localhost:9200/listings. A name has small letters, digits, dots, hyphens and underscores.");
        }
        if (ca != null && !typed.origin().startsWith("https:")) {
            throw new IllegalArgumentException("--index-ca is for TLS. Give --index an https:// URL.");
        }
        String server = typed.origin() + path.substring(0, path.lastIndexOf('/'));
        return new IndexAddress(server, index, authorization(typed.login(), apiKey), ca);
    }

    private static @Nullable String authorization(@Nullable String login, @Nullable String apiKey) {
        if (apiKey == null) {
            return login == null ? null : "Basic " + ServerUrl.base64(login);
        } else if (login != null) {
            throw new IllegalArgumentException("Give either a password in --index or --index-api-key, not both.");
        }
        String key = apiKey.strip();
        if (!key.matches("[!-~]+")) {
            throw new IllegalArgumentException("--index-api-key must be the encoded key, or ID:KEY, with no spaces.");
        }
        return "ApiKey " + (key.contains(":") ? ServerUrl.base64(key) : key);
    }

    @Override
    public String toString() {
        return server + "/" + index;
    }
}
