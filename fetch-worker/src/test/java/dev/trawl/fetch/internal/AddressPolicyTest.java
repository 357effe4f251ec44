package dev.trawl.fetch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Addresses are plain values here: nothing connects to them. */
class AddressPolicyTest {
    private static final AddressPolicy STRICT = AddressPolicy.allowing(List.of(), Set.of());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.255.0.9",
                "0.0.0.0",
                "10.1.2.3",
                "172.16.0.1",
                "172.31.255.255",
                "192.168.1.1",
                "169.254.7.7",
                "100.64.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::",
                "::1",
                "fe80::1",
                "fec0::1",
                "fd12::1",
                "ff02::1",
                "::ffff:10.0.0.1",
                "::10.0.0.1",
                "64:ff9b::10.0.0.1",
                "64:ff9b:1::1",
                "2002:a00:1::"
            })
    void refusesWhatIsNotPublic(String address) throws IOException {
        assertThat(STRICT.permits(InetAddress.getByName(address))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"203.0.113.9", "172.32.0.1", "100.128.0.1", "2001:db8::1", "64:ff9b::203.0.113.9"})
    void permitsTheRest(String address) throws IOException {
        assertThat(STRICT.permits(InetAddress.getByName(address))).isTrue();
    }

    @Property(seed = "1")
    void judgesAMappedAddressAsTheOneThatItMaps(@ForAll int bits) throws IOException {
        InetAddress plain =
                InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(bits).array());
        byte[] mapped =
                ByteBuffer.allocate(16).putInt(8, 0xFFFF).putInt(12, bits).array();

        assertThat(STRICT.permits(Inet6Address.getByAddress(null, mapped, 0))).isEqualTo(STRICT.permits(plain));
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.0.0/16, 10.1.255.255, true",
        "10.1.0.0/16, 10.2.0.0, false",
        "10.1.2.3, 10.1.2.3, true",
        "10.1.2.3, 10.1.2.4, false",
        "0.0.0.0/0, ::1, false",
        "fd00::/8, fd12::1, true",
        "::ffff:10.0.0.0/104, 10.9.9.9, true"
    })
    void permitsAnAllowedNetworkAndNoMore(String cidr, String address, boolean permitted) throws IOException {
        assertThat(AddressPolicy.allowing(List.of(cidr), Set.of()).permits(InetAddress.getByName(address)))
                .isEqualTo(permitted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "intranet", "10.0.0.0/33", "10.0.0/8", "10.0.0.256", "10.0.0.0/", "::/129", "1:2:3"})
    void refusesAMalformedNetworkByName(String cidr) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AddressPolicy.allowing(List.of(cidr), Set.of()))
                .withMessageContaining("\"" + cidr + "\" is not a network");
    }
}
