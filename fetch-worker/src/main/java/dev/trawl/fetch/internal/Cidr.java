package dev.trawl.fetch.internal;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A range of IP addresses. {@code width} is 32 or 128 bits, of which the first {@code prefix} are fixed. */
record Cidr(BigInteger network, int width, int prefix) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern FORM =
            Pattern.compile("((?:" + OCTET + "\\.){3}" + OCTET + "|[0-9a-fA-F]*:[0-9a-fA-F:.]+)(?:/(\\d{1,3}))?");

    /** Reads a range, or a single address. Never asks DNS. */
    static Cidr parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw notARange(text);
        }
        String literal = form.group(1);
        boolean v6 = literal.contains(":");
        byte[] address;
        try {
            address = InetAddress.getByName(v6 ? "[" + literal + "]" : literal).getAddress();
        } catch (UnknownHostException e) {
            throw notARange(text);
        }
        int width = address.length * Byte.SIZE;
        // The JDK turns an IPv4-mapped address into IPv4, so its prefix shrinks with it.
        int dropped = v6 ? 128 - width : 0;
        int prefix = form.group(2) == null ? width : Integer.parseInt(form.group(2)) - dropped;
        if (prefix < 0 || prefix > width) {
            throw notARange(text);
        }
        return new Cidr(new BigInteger(1, address), width, prefix);
    }

    boolean contains(byte[] address) {
        return address.length * Byte.SIZE == width
                && new BigInteger(1, address).xor(network).bitLength() <= width - prefix;
    }

    private static IllegalArgumentException notARange(String text) {
        return new IllegalArgumentException("--allow-network: \"" + text
                + "\" is not a network. Give an address and a prefix length, such as 10.0.0.0/8 or fd00::/8.");
    }
}
