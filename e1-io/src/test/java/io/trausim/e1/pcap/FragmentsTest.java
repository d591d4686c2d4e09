package io.trausim.e1.pcap;

import static io.trausim.e1.pcap.Wire.datagrams;
import static io.trausim.e1.pcap.Wire.fragment;
import static io.trausim.e1.pcap.Wire.ip6;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FragmentsTest {
    private static final String UDP_HEADER = "0fa00fa200120000";
    private static final String START = fragment(17, 7, 0x2000, UDP_HEADER);
    private static final String MIDDLE = fragment(17, 7, 0x2001, "0001020304050607");
    private static final String END = fragment(17, 7, 0x0002, "0809");
    private static final String WHOLE = " 192.0.2.1:4000 > 192.0.2.2:4002 00010203040506070809";

    private static String lacking(int packets) {
        return packets + " IP packets lacked a fragment, and were left out";
    }

    @Test
    void fragmentsArePutTogetherInAnyOrder() throws IOException {
        assertThat(datagrams(101, START, MIDDLE, END)).containsExactly(2 + WHOLE);
        assertThat(datagrams(101, END, START, MIDDLE)).containsExactly(2 + WHOLE);
    }

    @Test
    void fragmentsOfIpv6ArePutTogether() throws IOException {
        assertThat(datagrams(
                        101,
                        ip6(44, "1100000100000007" + UDP_HEADER),
                        ip6(44, "1100000800000007" + "00010203040506070809")))
                .containsExactly("1 [2001:db8:0:0:0:0:0:1]:4000 > [2001:db8:0:0:0:0:0:2]:4002 00010203040506070809");
    }

    @Test
    void aFragmentOfAnotherPacketFillsNoGap() throws IOException {
        assertThat(datagrams(101, START, fragment(17, 8, 0x2001, "0001020304050607"), END))
                .containsExactly(lacking(2));
    }

    @Test
    void aCopyOfTheLastFragmentIsNoNewPacketButOtherOctetsAre() throws IOException {
        assertThat(datagrams(101, START, START, MIDDLE, MIDDLE, END, END)).containsExactly(4 + WHOLE);
        assertThat(datagrams(101, START, MIDDLE, END, fragment(17, 7, 2, "ffff")))
                .containsExactly(2 + WHOLE, lacking(1));
    }

    private static List<String> withLastAt(long tick, String first, String second, String last) throws IOException {
        String file = Wire.pcap(101) + Wire.record(0, first) + Wire.record(0, second) + Wire.record(tick, last);
        return datagrams(new PcapFile(Wire.stream(file)));
    }

    @Test
    void aFragmentIsWaitedForTwoSeconds() throws IOException {
        assertThat(withLastAt(16_000, START, MIDDLE, END)).containsExactly(16_000 + WHOLE);
        assertThat(withLastAt(16_001, START, MIDDLE, END)).containsExactly(lacking(2));
    }

    @Test
    void theFirstFragmentIsWaitedFor10Ms() throws IOException {
        assertThat(withLastAt(80, MIDDLE, END, START)).containsExactly(80 + WHOLE);
        assertThat(withLastAt(81, MIDDLE, END, START)).containsExactly(lacking(2));
    }

    @ParameterizedTest
    @CsvSource({"255, true", "256, false"})
    void theOldestOfMoreThan256UnfinishedPacketsIsGivenUp(int others, boolean completes) {
        Fragments fragments = new Fragments();
        Octets part = Octets.of(new byte[8]);
        for (int number = 0; number <= others; number++) {
            fragments.add(key(number), 0, 0, false, part);
        }
        assertThat(fragments.add(key(0), 0, 8, true, part) != null).isEqualTo(completes);
    }

    @ParameterizedTest
    @CsvSource({"7, true", "8, false"})
    void aPacketMayHave65535Octets(int lastOctets, boolean completes) {
        Fragments fragments = new Fragments();
        fragments.add(key(0), 0, 0, false, Octets.of(new byte[65_528]));
        assertThat(fragments.add(key(0), 0, 65_528, true, Octets.of(new byte[lastOctets])) != null)
                .isEqualTo(completes);
    }

    private static Fragments.Key key(int number) {
        return new Fragments.Key(InetAddress.getLoopbackAddress(), InetAddress.getLoopbackAddress(), 17, number);
    }
}
