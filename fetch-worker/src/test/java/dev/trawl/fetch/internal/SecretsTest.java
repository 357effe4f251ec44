package dev.trawl.fetch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.FetchSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SecretsTest {
    private static final Map<String, String> ENVIRONMENT = Map.of(
            "TRAWL_SECRET_KEY",
            "p@ss $1",
            "HOME",
            "/home",
            "TRAWL_SECRET_TIED",
            "tied-value",
            "TRAWL_HOSTS_FOR_TIED",
            "a.test, b.test",
            "TRAWL_SECRET_PROXY",
            "http://me:pw@proxy.test");

    private static FetchSettings fill(String host, String header, String proxy) {
        return new Secrets(ENVIRONMENT, host)
                .fill(new FetchSettings(null, null, Map.of("X", header), proxy, 1L, 1L, 0));
    }

    @Test
    void fillsHeadersAndAProxysCredentials() {
        FetchSettings filled = fill("a.test", "Bearer ${secret:key}", "http://me:${secret:KEY}@proxy.test:3128");

        assertThat(filled.getHeaders()).containsEntry("X", "Bearer p@ss $1");
        assertThat(filled.getProxy()).isEqualTo("http://me:p%40ss%20%241@proxy.test:3128");
        assertThat(fill("a.test", "", "${secret:PROXY}").getProxy()).isEqualTo("http://me:pw@proxy.test");
    }

    @Test
    void readsOnlyTheVariablesSetAsideForSecrets() {
        assertThatThrownBy(() -> fill("a.test", "${secret:HOME}", null)).hasMessageContaining("Set TRAWL_SECRET_HOME");
        assertThat(fill("a.test", "${HOME}", null).getHeaders()).containsEntry("X", "${HOME}");
    }

    @Test
    void sendsATiedSecretToItsHostsOnly() {
        assertThat(fill("b.test", "${secret:TIED}", null).getHeaders()).containsEntry("X", "tied-value");
        assertThatThrownBy(() -> fill("c.test", "${secret:TIED}", null))
                .hasMessageContaining("may not be sent to c.test");
        assertThatThrownBy(() -> fill("b.test", "${secret:TIED}", "http://c.test:3128"))
                .hasMessageContaining("may not be sent to c.test:3128");
        assertThatThrownBy(() -> fill("b.test", "", "http://${secret:TIED}@c.test"))
                .hasMessageContaining("may not be sent to c.test");
    }

    @Test
    void neverUsesASecretAsAHostName() {
        assertThatThrownBy(() -> fill("a.test", "", "${secret:KEY}")).hasMessageNotContaining("p@ss");
        assertThat(fill("a.test", "", "http://${secret:KEY}.test").getProxy()).doesNotContain("ss");
    }
}
