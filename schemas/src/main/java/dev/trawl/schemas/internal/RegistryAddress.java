package dev.trawl.schemas.internal;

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
        ServerUrl url = ServerUrl.parse(typed)
                .filter(parsed -> !parsed.path().contains(","))
                .orElseThrow(() -> new IllegalArgumentException("--schema-registry (" + Cluster.REGISTRY_URL
                        + ") must be one URL, such as http://localhost:8081 or https://USER:PASSWORD@HOST."
                        + " Percent-encode any punctuation in the password."));
        String login = url.login() != null
                ? url.login()
                : properties.getOrDefault(
                        "basic.auth.user.info", properties.get("schema.registry.basic.auth.user.info"));
        return new RegistryAddress(url.toString(), login == null ? null : "Basic " + ServerUrl.base64(login));
    }

    static boolean isItsProperty(String name) {
        return name.startsWith("schema.registry.") || name.startsWith("basic.auth.");
    }

    @Override
    public String toString() {
        return url;
    }
}
