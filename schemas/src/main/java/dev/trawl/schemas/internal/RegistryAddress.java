package dev.trawl.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a schema registry is, and how to log in, from the client properties that Confluent's serializers use.
 *
 * @param url has no credentials and no final slash
 */
record RegistryAddress(String url, @Nullable String authorization) {
    static @Nullable RegistryAddress in(Map<String, String> properties) {
        String typed = properties.get(Cluster.REGISTRY_URL);
        if (typed == null) {
            return null;
        }
        URI uri = parse(typed.strip());
        String authority = uri.getRawAuthority();
        String login = uri.getRawUserInfo() != null
                ? URLDecoder.decode(uri.getRawUserInfo().replace("+", "%2B"), UTF_8)
                : properties.getOrDefault(
                        "basic.auth.user.info", properties.get("schema.registry.basic.auth.user.info"));
        return new RegistryAddress(
                uri.getScheme() + "://" + authority.substring(authority.lastIndexOf('@') + 1)
                        + uri.getRawPath().replaceAll("/+$", ""),
                login == null ? null : "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }

    static boolean isItsProperty(String name) {
        return name.startsWith("schema.registry.") || name.startsWith("basic.auth.");
    }

    private static URI parse(String typed) {
        try {
            URI uri = new URI(typed);
            // An @ in the path is what a password with a slash in it looks like.
            if (("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()))
                    && uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && !uri.getRawPath().contains("@")
                    && !uri.getRawPath().contains(",")
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Its message repeats the URL, password and all.
        }
        throw new IllegalArgumentException("--schema-registry (" + Cluster.REGISTRY_URL
                + ") must be one URL, such as http://localhost:8081 or https://USER:PASSWORD@HOST."
                + " Percent-encode any punctuation in the password.");
    }

    @Override
    public String toString() {
        return url;
    }
}
