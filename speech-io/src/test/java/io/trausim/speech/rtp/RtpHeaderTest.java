package io.trausim.speech.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtpHeaderTest {
    private static RtpHeader parse(String start, String afterSsrc) {
        byte[] datagram = HexFormat.of().parseHex(start + "fffe" + "00000140" + "00000007" + afterSsrc);
        return RtpHeader.parse(datagram, datagram.length);
    }

    @ParameterizedTest
    @CsvSource({
        "80e0, aabb, 12, 2",
        "81e0, 00000009aabb, 16, 2",
        "90e0, bede000100000000aa, 20, 1",
        "a0e0, aa0002, 12, 1",
        "a0e0, 0002, 12, 0"
    })
    void thePayloadLiesBehindSourcesAndExtensionAndBeforePadding(String start, String rest, int offset, int length) {
        assertThat(parse(start, rest)).isEqualTo(new RtpHeader(true, 96, 65_534, 320, 7, offset, length));
    }

    @ParameterizedTest
    @CsvSource({"4060, aa", "80c8, aa", "8160, aabbcc", "9060, bede00", "9060, bede0001000000", "a060, 0003"})
    void anotherVersionRtcpAndACutHeaderAreNoRtp(String start, String rest) {
        assertThat(parse(start, rest)).isNull();
    }
}
