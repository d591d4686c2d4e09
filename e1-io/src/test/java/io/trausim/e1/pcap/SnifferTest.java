package io.trausim.e1.pcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.Pcaps;

/** libpcap reports the end of a file within a packet as it reports an interface that has failed. */
class SnifferTest {
    private static final String HEADER = "a1b2c3d4" + "00020004" + "0000000000000000" + "0000ffff" + "00000001";
    private static final String PACKET = "00000001" + "00000000" + "00000002" + "00000002" + "abcd";

    @TempDir
    Path folder;

    private Sniffer sniffer(String hex) throws IOException, PcapNativeException {
        Path file = Files.write(folder.resolve("eth9.pcap"), HexFormat.of().parseHex(hex));
        try {
            return new Sniffer("eth9", Pcaps.openOffline(file.toString()));
        } catch (LinkageError e) {
            assertThat(System.getenv("CI")).as("CI must have libpcap").isNotEqualTo("true");
            return Assumptions.abort("needs libpcap");
        }
    }

    @Test
    void aFailureOfTheInterfaceEndsTheCaptureWithItsReason() throws Exception {
        try (Sniffer sniffer = sniffer(HEADER + PACKET + PACKET.substring(0, 34))) {
            assertThat(sniffer.next()).isTrue();
            assertThat(Arrays.copyOf(sniffer.data, sniffer.length)).containsExactly(0xAB, 0xCD);
            assertThatThrownBy(sniffer::next)
                    .isInstanceOf(IOException.class)
                    .hasMessageMatching("the capture on eth9 has failed \\(truncated dump file.*\\);"
                            + " check that the interface is still there");
        }
    }

    @Test
    void aCaptureThatHasBeenClosedEndsWithoutAnError() throws Exception {
        Sniffer sniffer = sniffer(HEADER + PACKET);
        sniffer.close();
        assertThat(sniffer.next()).isFalse();
        assertThat(sniffer.warnings()).isEmpty();
    }
}
