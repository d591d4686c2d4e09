package io.trausim.trau.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a gateway does with packets and frames that it cannot use. */
class GatewayFaultsTest {
    private static final String AMR_12_2 = "f03c" + "00".repeat(31);

    private final List<String> sent = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private Gateway gateway;
    private int sequence;

    private void open(boolean iuup, int rateKbps) throws IOException {
        gateway = new Gateway(
                new NetworkSettings(iuup, null, List.of(Mode.AMR_5_90), 96, true, 20, iuup, 0),
                rateKbps,
                1,
                (datagram, length) -> sent.add(HexFormat.of().formatHex(datagram, 12, length)),
                notices::add);
        pull();
    }

    private void receive(int payloadType, int timestamp, String payload) {
        byte[] datagram = HexFormat.of().parseHex("00".repeat(12) + payload);
        RtpHeader.write(false, payloadType, sequence++, timestamp, 7, datagram);
        gateway.receive(datagram, datagram.length);
    }

    private static String hex(IuupPdu pdu) {
        byte[] out = new byte[100];
        return HexFormat.of().formatHex(out, 0, pdu.write(out, 0));
    }

    private void receiveControl(int ack, int procedure, String payload) {
        receive(96, 0, hex(IuupPdu.control(ack, 0, 1, procedure, HexFormat.of().parseHex(payload))));
    }

    /** The IuUP PDUs that were sent, without their CRCs. */
    private List<String> sentPdus() {
        return sent.stream().map(pdu -> pdu.substring(0, 4) + pdu.substring(8)).toList();
    }

    private FrameClass pull() {
        SpeechFrame frame = new SpeechFrame();
        gateway.next(Mode.AMR_5_90, false, frame);
        return frame.frameClass();
    }

    @Test
    void onlyTheFirstMalformedPacketIsNamedAndKeepAlivesAreNone() throws IOException {
        open(false, 16);
        gateway.receive(new byte[1], 1);
        gateway.receive(new byte[2], 2);
        receive(97, 0, AMR_12_2);
        assertThat(gateway.count(NetworkEvent.MALFORMED)).isEqualTo(2);
        assertThat(notices).containsExactly("dropping what the network sends: a datagram is not RTP");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "false | 97 | 8 | payload type 97 arrives but 96 is expected; set pt=",
                "true | 97 | 8 | payload type 97 arrives but 120 is expected for CLEARMODE; set data-pt=",
                "true | 120 | 9 | a packet of CLEARMODE has 9 octets, which is no whole number of milliseconds"
            })
    void aWrongPacketIsNamedAfterTheKindOfCall(boolean inData, int payloadType, int octets, String reason)
            throws IOException {
        open(false, 16);
        if (inData) {
            gateway.accept(new DataBlock().reset(DataFormat.V110_16K));
        }
        receive(payloadType, 0, "00".repeat(octets));
        assertThat(notices).containsExactly("dropping what the network sends: " + reason);
    }

    @ParameterizedTest
    @CsvSource({"16, SPEECH_GOOD, 0", "8, NO_DATA, 1"})
    void aModeThatTheSubChannelLacksIsDroppedAndCounted(int rateKbps, FrameClass played, int uncarried)
            throws IOException {
        open(false, rateKbps);
        receive(96, 0, AMR_12_2);
        assertThat(pull()).isEqualTo(played);
        assertThat(gateway.count(NetworkEvent.UNCARRIED)).isEqualTo(uncarried);
        assertThat(gateway.uncarriedUplink()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"999999999, SPEECH_GOOD", "1000000000, NO_DATA"})
    void speechIsKeptOnlyForASecondAfterTheTrauLastTookAny(long nanos, FrameClass played) throws IOException {
        open(false, 16);
        gateway.advance(nanos);
        receive(96, 0, AMR_12_2);
        assertThat(pull()).isEqualTo(played);
    }

    @Test
    void anOvertakenPacketWhoseTimeHasPassedIsLate() throws IOException {
        open(false, 16);
        sequence = 5;
        receive(96, 160, AMR_12_2);
        sequence = 4;
        receive(96, 0, AMR_12_2);
        assertThat(gateway.count(NetworkEvent.LATE)).isOne();
        assertThat(List.of(pull(), pull())).containsExactly(FrameClass.SPEECH_GOOD, FrameClass.NO_DATA);
    }

    @ParameterizedTest
    @CsvSource({
        "AMR_5_90, NO_DATA, 0, 0",
        "WB_6_60, NO_DATA, 14, 0",
        "EFR, SPEECH_BAD, 0, 0",
        "AMR_5_90, SPEECH_BAD, 0, 1"
    })
    void ofUnusableFramesOnlyBadAmrIsSent(Mode mode, FrameClass frameClass, int foreignType, int packets)
            throws IOException {
        SpeechFrame frame = new SpeechFrame().reset(mode, frameClass);
        frame.setForeignType(foreignType);
        open(false, 16);
        gateway.accept(frame);
        assertThat(sent).as("RTP").hasSize(packets);
        open(true, 16);
        receiveControl(IuupPdu.ACK, IuupPdu.INITIALISATION, "");
        gateway.accept(frame);
        assertThat(gateway.count(NetworkEvent.SENT)).as("IuUP").isEqualTo(packets);
    }

    @Test
    void iuupPlaysASoundPayloadAndCountsAWrongCrcAndADataCall() throws IOException {
        open(true, 16);
        receiveControl(IuupPdu.ACK, IuupPdu.INITIALISATION, "");
        String pdu = hex(IuupPdu.data(0, IuupPdu.GOOD, 0, new byte[15]));
        receive(96, 0, pdu);
        receive(96, 320, pdu.substring(0, pdu.length() - 1) + "1");
        gateway.accept(new DataBlock().reset(DataFormat.V110_16K));
        assertThat(List.of(pull(), pull())).containsExactly(FrameClass.SPEECH_GOOD, FrameClass.NO_DATA);
        assertThat(gateway.count(NetworkEvent.BAD_CRC)).isOne();
        assertThat(gateway.uncarriedUplink()).isOne();
    }

    @Test
    void aRefusedInitialisationAndAnUnknownVersionBothFail() throws IOException {
        open(true, 16);
        receiveControl(IuupPdu.NACK, IuupPdu.INITIALISATION, "00");
        receiveControl(IuupPdu.REQUEST, IuupPdu.INITIALISATION, "06" + "80373f00" + "000400");
        assertThat(gateway.count(NetworkEvent.INIT_FAILED)).isEqualTo(2);
        assertThat(sentPdus()).containsExactly("e800c4");
    }

    @Test
    void inVersion2TheAnswerToARateControlHasOurOwnModes() throws IOException {
        open(true, 16);
        receiveControl(IuupPdu.REQUEST, IuupPdu.INITIALISATION, "06" + "80373f00" + "000300");
        receiveControl(IuupPdu.REQUEST, IuupPdu.RATE_CONTROL, "0100");
        assertThat(sentPdus()).containsExactly("e410", "e4110100");
    }

    @ParameterizedTest
    @CsvSource({
        "2, 00, []",
        "2, 01, [e402]",
        "2, 50, [e402]",
        "2, 51, []",
        "2, 80, []",
        "2, d0, [e402]",
        "2, d1, []",
        "3, 00, []",
        "4, 00, [e80414]"
    })
    void onlyDefinedProceduresAndTimeAlignmentsAreAcknowledged(int procedure, String payload, String answers)
            throws IOException {
        open(true, 16);
        receiveControl(IuupPdu.ACK, IuupPdu.INITIALISATION, "");
        receiveControl(IuupPdu.REQUEST, procedure, payload);
        // The answer is itself sent at the new time.
        gateway.advance(20_000_000);
        assertThat(sentPdus()).hasToString(answers);
    }
}
