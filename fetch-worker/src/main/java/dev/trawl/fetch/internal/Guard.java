package dev.trawl.fetch.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import javax.net.SocketFactory;

/** Makes sockets that check their address as they connect, so no spelling of a URL and no DNS answer gets past. */
final class Guard extends SocketFactory {
    /** Names that a proxy may read as an address of its own, although they do not resolve here. */
    private static final Pattern LOCAL_NAME = Pattern.compile("(.*\\.)?(localhost|\\d+|0x[0-9a-f]*)\\.?");

    private final AddressPolicy policy;

    Guard(AddressPolicy policy) {
        this.policy = policy;
    }

    @Override
    public Socket createSocket() {
        return new Socket(Proxy.NO_PROXY) {
            @Override
            public void connect(SocketAddress endpoint, int timeout) throws IOException {
                check(((InetSocketAddress) endpoint).getAddress());
                super.connect(endpoint, timeout);
            }
        };
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw onlyUnconnected();
    }

    /** For a host that a proxy will connect to. One that only the proxy can resolve is left to the proxy. */
    void checkName(String host) throws RefusedException {
        try {
            for (InetAddress address : InetAddress.getAllByName(host)) {
                check(address);
            }
        } catch (UnknownHostException e) {
            if (LOCAL_NAME.matcher(host).matches()) {
                throw new RefusedException(host);
            }
        }
    }

    private void check(InetAddress address) throws RefusedException {
        if (!policy.permits(address)) {
            throw new RefusedException(address.getHostAddress());
        }
    }

    private static UnsupportedOperationException onlyUnconnected() {
        return new UnsupportedOperationException("OkHttp asks only for unconnected sockets");
    }

    /** Its message is the address. */
    static final class RefusedException extends IOException {
        private static final long serialVersionUID = 1L;

        RefusedException(String address) {
            super(address);
        }
    }
}
