package dev.trawl.fetch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
    private static final HttpUrl SITE = HttpUrl.get("https://www.shop.example/");

    @Property(seed = "1")
    void mapsAnyAddressToTheMirrorAndBack(
            @ForAll @Chars({'a', '/', '.', '?', '%', '2', 'F', ' ', 'é', '@', ':', '&', '\\'}) String path,
            @ForAll boolean prefixed) {
        HttpUrl site = HttpUrl.get(SITE + path);
        HttpUrl base = HttpUrl.get("http://mirror.example:81" + (prefixed ? "/a/" : ""));
        HttpUrl wire = new Target(site, base).wire();

        assertThat(wire.toString()).startsWith(base.toString());
        assertThat(new Target(SITE, base).follow(wire).site()).isEqualTo(site);
    }

    @ParameterizedTest
    @CsvSource({
        "http://www.shop.example/p, true",
        "https://WWW.shop.example:443/p, true",
        "https://www.shop.example:8443/p, false",
        "https://shop.example/p, false",
        "https://www.shop.example@other.example/p, false"
    })
    void countsOnlyTheSameNameAndPortAsTheSameHost(String location, boolean same) {
        assertThat(new Target(SITE, null).follow(HttpUrl.get(location)) != null).isEqualTo(same);
    }

    @Test
    void followsAMirrorFromHttpToHttps() {
        HttpUrl secure = HttpUrl.get("https://mirror.example/m/");

        assertThat(new Target(SITE, HttpUrl.get("http://mirror.example/m"))
                        .follow(secure)
                        .wire())
                .isEqualTo(secure);
    }
}
