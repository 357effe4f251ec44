package dev.trawl.fetch.internal;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.math.BigInteger;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Which addresses a worker may connect to: the public internet, and whatever else its operator allows. */
public final class AddressPolicy {
    /** From IANA's registries of special-purpose addresses. */
    private static final List<Cidr> NOT_PUBLIC = ranges(
            "0.0.0.0/8", // unspecified
            "10.0.0.0/8",
            "100.64.0.0/10", // carrier-grade NAT
            "127.0.0.0/8",
            "169.254.0.0/16", // link-local
            "172.16.0.0/12",
            "192.0.0.0/24", // protocol assignments
            "192.168.0.0/16",
            "198.18.0.0/15", // benchmarking
            "224.0.0.0/3", // multicast, reserved and broadcast
            "::/96", // unspecified, loopback and IPv4-compatible
            "64:ff9b:1::/48", // local NAT64
            "2001::/32", // Teredo
            "fc00::/7", // unique-local
            "fe80::/9", // link-local and site-local
            "ff00::/8"); // multicast

    /** IPv4-mapped, IPv4-translated and NAT64 addresses, which end in the IPv4 address that they reach. */
    private static final List<Cidr> ENDS_IN_IPV4 = List.of(
            new Cidr(BigInteger.valueOf(0xFFFFL << 32), 128, 96),
            Cidr.parse("::ffff:0:0:0/96"),
            Cidr.parse("64:ff9b::/96"));

    private static final Cidr SIX_TO_FOUR = Cidr.parse("2002::/16");

    static final AddressPolicy ANYWHERE = new AddressPolicy(ranges("0.0.0.0/0", "::/0"), Set.of());

    private final List<Cidr> allowed;
    private final Set<String> hosts;

    private AddressPolicy(List<Cidr> allowed, Set<String> hosts) {
        this.allowed = allowed;
        this.hosts = hosts;
    }

    /**
     * Allows the public internet and these.
     *
     * @param cidrs networks to allow, such as {@code 10.0.0.0/8}
     * @param hosts hosts to allow at any address, each with its port unless that is the scheme's default
     * @throws IllegalArgumentException with a message for the user, if a network is malformed
     */
    public static AddressPolicy allowing(List<String> cidrs, Set<String> hosts) {
        return new AddressPolicy(
                cidrs.stream().map(Cidr::parse).toList(),
                hosts.stream().map(host -> host.toLowerCase(Locale.ROOT)).collect(toUnmodifiableSet()));
    }

    boolean names(String host) {
        return hosts.contains(host);
    }

    boolean permits(InetAddress address) {
        return permits(address.getAddress());
    }

    private boolean permits(byte[] address) {
        if (within(allowed, address)) {
            return true;
        }
        if (within(ENDS_IN_IPV4, address)) {
            return permits(Arrays.copyOfRange(address, 12, 16));
        }
        if (SIX_TO_FOUR.contains(address)) {
            return permits(Arrays.copyOfRange(address, 2, 6));
        }
        return !within(NOT_PUBLIC, address);
    }

    private static boolean within(List<Cidr> ranges, byte[] address) {
        return ranges.stream().anyMatch(range -> range.contains(address));
    }

    private static List<Cidr> ranges(String... cidrs) {
        return Stream.of(cidrs).map(Cidr::parse).toList();
    }
}
