package io.trausim.speech.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Captures of IuUP, Osmux and G.711. */
class OtherBearersTest {
    private static final InetSocketAddress A = new InetSocketAddress(InetAddress.getLoopbackAddress(), 4000);
    private static final InetSocketAddress B = new InetSocketAddress(InetAddress.getLoopbackAddress(), 4002);

    private final RtpCapture capture = new RtpCapture();
    private int sequence;

    private void sendRtp(int payloadType, long tick, int timestamp, byte[] payload) throws IOException {
        byte[] datagram =
                ByteBuffer.allocate(12 + payload.length).put(12, payload).array();
        RtpHeader.write(false, payloadType, sequence++, timestamp, 1, datagram);
        capture.add(A, B, tick, datagram);
    }

    private void sendIuup(long tick, int timestamp, IuupPdu pdu) throws IOException {
        byte[] out = new byte[200];
        sendRtp(96, tick, timestamp, Arrays.copyOf(out, pdu.write(out, 0)));
    }

    private void initialise(long tick, Mode mode) throws IOException {
        sendIuup(
                tick,
                0,
                IuupPdu.control(
                        IuupPdu.REQUEST,
                        0,
                        1,
                        IuupPdu.INITIALISATION,
                        RfciTable.of(List.of(mode)).toInitialisation()));
    }

    private CapturedStream stream(Codec named) {
        return capture.streams(named, true).get(0).stream();
    }

    private static String played(CapturedStream stream) {
        StringJoiner modes = new StringJoiner(" ");
        stream.play(frame -> modes.add(
                frame.frameClass().isSpeech()
                        ? frame.mode().toString()
                        : frame.frameClass().toString()));
        return modes.toString();
    }

    @ParameterizedTest
    @CsvSource({
        "31, 320, , amr in IuUP, 12.2",
        "31, 160, , amr in IuUP, 12.2",
        "23, 320, , amr-wb in IuUP, 8.85",
        "31, 320, EFR, efr in IuUP, efr"
    })
    void iuupIsReadByItsLengthsAtEitherClockRate(int octets, int step, Codec named, String kind, String mode)
            throws IOException {
        for (int frame : new int[] {0, 1, 2, 4}) {
            sendIuup(160L * frame, step * frame, IuupPdu.data(frame, IuupPdu.GOOD, 0, new byte[octets]));
        }
        CapturedStream stream = stream(named);
        assertThat(stream.kind()).isEqualTo(kind);
        assertThat(played(stream)).isEqualTo("m m m no_data m".replace("m", mode));
    }

    @Test
    void aNewInitialisationIsFollowedAndARepeatedOneIsNone() throws IOException {
        initialise(0, Mode.AMR_12_2);
        sendIuup(160, 320, IuupPdu.data(0, IuupPdu.GOOD, 0, new byte[31]));
        initialise(200, Mode.AMR_12_2);
        sendIuup(320, 640, IuupPdu.data(1, IuupPdu.GOOD, 0, new byte[31]));
        initialise(400, Mode.WB_6_60);
        sendIuup(480, 960, IuupPdu.data(2, IuupPdu.GOOD, 0, new byte[17]));
        sendIuup(640, 1280, IuupPdu.data(3, IuupPdu.GOOD, 9, new byte[17]));
        CapturedStream stream = stream(null);
        assertThat(played(stream)).isEqualTo("12.2 12.2 6.60");
        assertThat(stream.repairs())
                .containsExactly(
                        "1 new IuUP initialisation was followed",
                        "1 change of codec was followed",
                        "1 packet did not fit the codec, and was left out");
    }

    @ParameterizedTest
    @CsvSource({"false, G.711 A-law", "true, 'G.711 in IuUP, taken for A-law'"})
    void aLostPacketOfG711IsSilence(boolean inIuup, String kind) throws IOException {
        byte[] loudest = HexFormat.of().parseHex("aa".repeat(80));
        for (int packet : new int[] {0, 1, 3}) {
            sequence = packet;
            if (inIuup) {
                sendIuup(80L * packet, 160 * packet, IuupPdu.data(packet, IuupPdu.GOOD, 0, loudest));
            } else {
                sendRtp(8, 80L * packet, 80 * packet, loudest);
            }
        }
        short[] expected = new short[320];
        Arrays.fill(expected, (short) 32_256);
        Arrays.fill(expected, 160, 240, (short) 0);
        CapturedStream stream = stream(null);
        assertThat(stream.kind()).isEqualTo(kind);
        assertThat(stream.audio().samples()).isEqualTo(expected);
        assertThat(stream.repairs()).containsExactly("1 packet was lost");
    }

    /** A batch of two good frames in mode 5.90. */
    private static String batch(boolean marker, int number, int circuit) {
        return "%02x%02x%02x2f".formatted(marker ? 0xA5 : 0x25, number, circuit) + "00".repeat(30);
    }

    private boolean sendOsmux(long tick, String batches) throws IOException {
        return capture.add(A, B, tick, HexFormat.of().parseHex(batches));
    }

    @ParameterizedTest
    @CsvSource({"false, 0, 900, 0", "false, 1, 700, 2", "true, 0, 800, 3", "false, 1, 1600, 8"})
    void osmuxGoesByItsNumbersInATalkspurtAndElseByArrival(boolean marker, int number, long tick, int gapFrames)
            throws IOException {
        sendOsmux(0, batch(true, 255, 7));
        sendOsmux(tick, batch(marker, number, 7));
        assertThat(played(stream(null))).isEqualTo("5.90 5.90 " + "no_data ".repeat(gapFrames) + "5.90 5.90");
    }

    @Test
    void eachOsmuxCircuitIsAStreamAndDummiesAndCopiesAreLeftOut() throws IOException {
        String dummy = "4000092f" + "00".repeat(15);
        for (int number : new int[] {0, 1, 1}) {
            sendOsmux(320L * number, batch(false, number, 7) + dummy + batch(false, number, 8));
        }
        assertThat(List.of(sendOsmux(999, dummy), sendOsmux(999, batch(false, 2, 7) + "00")))
                .containsOnly(false);
        assertThat(capture.streams(null, true))
                .map(entry -> entry.ssrc() + ": " + played(entry.stream()) + ", "
                        + entry.stream().repairs())
                .containsExactly(
                        "7: 5.90 5.90 5.90 5.90, [1 packet came twice]",
                        "8: 5.90 5.90 5.90 5.90, [1 packet came twice]");
    }
}
