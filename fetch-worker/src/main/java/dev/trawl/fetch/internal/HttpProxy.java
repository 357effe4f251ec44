package dev.trawl.fetch.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.FetchSettings;
import java.net.InetSocketAddress;
import java.net.Proxy;
import okhttp3.Authenticator;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/** An HTTP proxy. It is a value, so OkHttp shares connections only between equal proxies with equal credentials. */
record HttpProxy(HttpUrl url) implements Authenticator {
    static @Nullable HttpProxy of(FetchSettings settings) {
        String text = settings.getProxy();
        if (text == null || text.isBlank()) {
            return null;
        }
        HttpUrl url = HttpUrl.parse(text.contains("://") ? text : "http://" + text);
        if (url == null || url.isHttps()) {
            throw new BadSettingException("the proxy is not an HTTP proxy's URL. Give --proxy as http://host:port.");
        }
        return new HttpProxy(url);
    }

    Proxy address() {
        return new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(url.host(), url.port()));
    }

    /** For a request that the proxy itself reads: a plain one, or the CONNECT that opens a tunnel. */
    Request.Builder authorize(Request.Builder request) {
        return url.username().isEmpty() && url.password().isEmpty()
                ? request
                : request.header("Proxy-Authorization", Credentials.basic(url.username(), url.password(), UTF_8));
    }

    /** OkHttp asks once before each CONNECT, and again if the proxy refuses it. There is no second answer. */
    @Override
    public @Nullable Request authenticate(@Nullable Route route, Response response) {
        if (RequestHeaders.PRODUCT.equals(response.request().header("User-Agent"))) {
            return null;
        }
        return authorize(response.request().newBuilder())
                .header("User-Agent", RequestHeaders.PRODUCT)
                .build();
    }

    /** Leaves out the credentials. */
    @Override
    public String toString() {
        return Target.host(url);
    }
}
