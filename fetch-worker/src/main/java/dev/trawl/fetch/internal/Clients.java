package dev.trawl.fetch.internal;

import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** Gives the OkHttp client for a request. Each is built on first use, so a plain HTTP run never loads TLS. */
final class Clients implements AutoCloseable {
    /** OkHttp walks a whole pool for every request, so many hosts are spread over several pools. */
    private static final int SHARDS = 16;

    private static final int IDLE_CONNECTIONS_PER_SHARD = 256;

    /** Hosts allowed by name have pools of their own, so their unchecked connections serve no other request. */
    private record Key(boolean secure, boolean named, int shard) {}

    private final AddressPolicy policy;
    private final Guard guard;
    private final Interceptor onTheWire;
    private final Map<Boolean, OkHttpClient> templates = new ConcurrentHashMap<>();
    private final Map<Key, OkHttpClient> clients = new ConcurrentHashMap<>();

    Clients(AddressPolicy policy, Interceptor onTheWire) {
        this.policy = policy;
        this.guard = new Guard(policy);
        this.onTheWire = onTheWire;
    }

    OkHttpClient forRequest(HttpUrl url, @Nullable HttpProxy proxy) throws Guard.RefusedException {
        String host = Target.host(url);
        int shard = Math.floorMod(host.hashCode(), SHARDS);
        boolean named = policy.names(proxy == null ? host : Target.host(proxy.url()));
        OkHttpClient client = clients.computeIfAbsent(new Key(url.isHttps(), named, shard), this::build);
        if (proxy == null) {
            return client;
        }
        if (!policy.names(host)) {
            guard.checkName(url.host());
        }
        return client.newBuilder()
                .proxy(proxy.address())
                .proxyAuthenticator(proxy)
                .build();
    }

    void warmUp() {
        templates.computeIfAbsent(false, this::template);
    }

    private OkHttpClient build(Key key) {
        return templates
                .computeIfAbsent(key.secure(), this::template)
                .newBuilder()
                .socketFactory(key.named() ? new Guard(AddressPolicy.ANYWHERE) : guard)
                .connectionPool(new ConnectionPool(IDLE_CONNECTIONS_PER_SHARD, 1, TimeUnit.MINUTES))
                .build();
    }

    private OkHttpClient template(boolean secure) {
        return new OkHttpClient.Builder()
                .connectionSpecs(List.of(secure ? ConnectionSpec.MODERN_TLS : ConnectionSpec.CLEARTEXT))
                // A lane has one request in flight, so HTTP/2 would add only a thread and buffers to each connection.
                .protocols(List.of(Protocol.HTTP_1_1))
                .proxy(Proxy.NO_PROXY)
                .followRedirects(false)
                // Each call has one deadline for all of its steps.
                .connectTimeout(Duration.ZERO)
                .readTimeout(Duration.ZERO)
                .writeTimeout(Duration.ZERO)
                .addNetworkInterceptor(onTheWire)
                .build();
    }

    @Override
    public void close() {
        clients.values().forEach(client -> client.connectionPool().evictAll());
    }
}
