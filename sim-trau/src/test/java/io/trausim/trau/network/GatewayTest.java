package io.trausim.trau.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.audio.G711;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayTest {
    private static final String INIT = "e000df99160051673c01270000820000001710000100";
    private static final List<Mode> MODES = List.of(Mode.AMR_5_90, Mode.AMR_12_2);

    private final List<String> sent = new ArrayList<>();
    private Gateway gateway;
    private int sequence;

    private void open(boolean iuup, boolean initiates, int packetMillis) throws IOException {
        gateway = new Gateway(
                new NetworkSettings(iuup, null, MODES, 96, true, packetMillis, initiates, 40),
                16,
                1,
                (datagram, length) -> sent.add(HexFormat.of().formatHex(datagram, 12, length)),
                notice -> {});
        pull();
    }

    private void receive(boolean marker, int number, int timestamp, String payload) {
        byte[] datagram = HexFormat.of().parseHex("00".repeat(12) + payload);
        RtpHeader.write(marker, 96, number, timestamp, 7, datagram);
        gateway.receive(datagram, datagram.length);
    }

    private void receive(IuupPdu pdu) {
        byte[] out = new byte[100];
        receive(false, sequence++, 0, HexFormat.of().formatHex(out, 0, pdu.write(out, 0)));
    }

    private SpeechFrame pull() {
        SpeechFrame frame = new SpeechFrame();
        gateway.next(Mode.AMR_12_2, false, frame);
        return frame;
    }

    private String pullModes(int count) {
        return Stream.generate(this::pull)
                .limit(count)
                .map(frame -> frame.frameClass().isSpeech() ? "" + frame.mode().frameTypeIndex() : ".")
                .collect(Collectors.joining());
    }

    private static String amr(int type) {
        return "20%02x".formatted(type << 3 | 4)
                + "00".repeat((Codec.AMR.modes().get(type).bitCount() + 7) / 8);
    }

    private static SpeechFrame uplink(Mode request) {
        SpeechFrame frame = new SpeechFrame().reset(Mode.AMR_5_90, FrameClass.SPEECH_GOOD);
        frame.setRequest(request);
        return frame;
    }

    @Test
    void packetsAreReorderedGapsKeptAndCmrPassed() throws IOException {
        open(false, false, 20);
        receive(true, 65535, 0, amr(0));
        receive(false, 1, 320, amr(2));
        receive(false, 0, 160, amr(1));
        receive(false, 3, 640, amr(4));
        assertThat(pullModes(8)).isEqualTo("..012.4.");
        assertThat(pull().request()).isEqualTo(Mode.AMR_5_90);
    }

    @Test
    void aTalkspurtOffTheGridIsANewReferenceAndRtcpIsLeftAlone() throws IOException {
        open(false, false, 20);
        receive(true, 1, 0, amr(0));
        assertThat(pullModes(9)).isEqualTo("..0......");
        receive(true, 2, 1600 + 159, amr(1));
        receive(false, 3, 1760 + 159, amr(2));
        gateway.receive(HexFormat.of().parseHex("80c80006" + "00".repeat(24)), 28);
        assertThat(pullModes(5)).isEqualTo("..12.");
        assertThat(gateway.count(NetworkEvent.LATE) + gateway.count(NetworkEvent.MALFORMED))
                .isZero();
    }

    @Test
    void severalFramesShareAPacketWithTheBtssRequest() throws IOException {
        open(false, false, 40);
        gateway.accept(uplink(Mode.AMR_7_40));
        gateway.accept(uplink(null));
        assertThat(sent).containsExactly("409414" + "00".repeat(30));
    }

    @Test
    void speechBeforeInitIsDroppedAndEachInitIsAnswered() throws IOException {
        open(true, false, 20);
        receive(IuupPdu.data(0, 0, 0, new byte[31]));
        receive(false, 1, 0, INIT);
        receive(false, 2, 0, INIT);
        assertThat(gateway.count(NetworkEvent.BEFORE_INIT)).isOne();
        assertThat(sent).containsExactly("e4002400", "e4002400");
    }

    @Test
    void anUnansweredInitIsRepeatedEverySecondAndFailsAfterThreeRepeats() throws IOException {
        open(true, true, 20);
        LongStream.range(0, 40).forEach(tenth -> gateway.advance(tenth * 100_000_000));
        assertThat(sent).hasSize(4).allMatch(pdu -> pdu.endsWith("060051673c01373f000227000083000000000100"));
        assertThat(gateway.count(NetworkEvent.INIT_FAILED)).isZero();
        gateway.advance(4_000_000_000L);
        assertThat(gateway.count(NetworkEvent.INIT_FAILED)).isOne();
    }

    @Test
    void rateControlAndTimeAlignmentGoBothWays() throws IOException {
        open(true, true, 20);
        receive(false, 0, 0, "e4002400");
        receive(IuupPdu.control(IuupPdu.REQUEST, 1, 1, IuupPdu.RATE_CONTROL, new byte[] {4, (byte) 0x80}));
        assertThat(pull().request()).isEqualTo(Mode.AMR_5_90);
        gateway.accept(uplink(Mode.AMR_5_90));
        gateway.shift(48);
        assertThat(sent)
                .map(pdu -> pdu.substring(0, 4) + pdu.substring(8))
                .containsExactly("e501", "e1010480", "0001" + "00".repeat(15), "e2020c00");

        receive(IuupPdu.control(IuupPdu.REQUEST, 2, 1, IuupPdu.TIME_ALIGNMENT, new byte[] {10}));
        gateway.accept(uplink(null));
        gateway.advance(4_900_000);
        assertThat(sent).hasSize(4);
        gateway.advance(5_000_000);
        assertThat(sent).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource({"f0, 12.2", "c0, 5.90", "7f, 12.2"})
    void noRequestLiftsALimitAndAnUndefinedOneOrReservedBitsAreIgnored(String cmr, String limit) throws IOException {
        open(false, false, 20);
        receive(true, 1, 0, amr(7));
        receive(false, 2, 160, cmr + "3f" + amr(7).substring(4));
        assertThat(pull().request()).hasToString(limit);
        assertThat(gateway.count(NetworkEvent.RECEIVED)).isEqualTo(2);
    }

    private void openPlain(boolean iuup, G711 law, List<Integer> payloadTypes) throws IOException {
        gateway = new Gateway(
                new NetworkSettings(iuup, law, MODES, 96, true, 20, false, 40, false, false),
                16,
                1,
                (datagram, length) -> {
                    payloadTypes.add(datagram[1] & 127);
                    sent.add(HexFormat.of().formatHex(datagram, 12, length));
                },
                notice -> {});
    }

    @Test
    void thePayloadTypeFollowsTheCodec() throws IOException {
        List<Integer> types = new ArrayList<>();
        openPlain(false, null, types);
        Stream.of(Mode.AMR_12_2, Mode.FR, Mode.EFR)
                .forEach(mode -> gateway.accept(new SpeechFrame().reset(mode, FrameClass.SPEECH_GOOD)));
        assertThat(types).containsExactly(96, 3, 96);
    }

    @Test
    void thePeersRfcisBoundTheModesAndItsLowestIsNeverBarred() throws IOException {
        openPlain(true, null, new ArrayList<>());
        // RFCIs 2, 0, 1 and 3 are 7.40, 12.2, 5.90 and SID.
        byte[] table = HexFormat.of().parseHex("06" + "023d5700" + "0051673c" + "01373f00" + "83270000" + "000100");
        receive(IuupPdu.control(IuupPdu.REQUEST, 0, 1, IuupPdu.INITIALISATION, table));
        assertThat(pull().request()).as("the first").isEqualTo(Mode.AMR_7_40);
        gateway.accept(new SpeechFrame().reset(Mode.AMR_6_70, FrameClass.SPEECH_GOOD));
        assertThat(pull().request()).as("below one that it lacks").isEqualTo(Mode.AMR_5_90);
        receive(IuupPdu.control(IuupPdu.REQUEST, 1, 1, IuupPdu.RATE_CONTROL, new byte[] {4, (byte) 0xF0}));
        assertThat(pull().request()).isEqualTo(Mode.AMR_5_90);
        receive(IuupPdu.control(IuupPdu.REQUEST, 2, 1, IuupPdu.RATE_CONTROL, new byte[] {4, 0}));
        assertThat(pull().request()).isEqualTo(Mode.AMR_12_2);
        sent.clear();
        gateway.accept(uplink(Mode.AMR_4_75));
        assertThat(sent.get(0)).as("RFCIs 0 and 2 barred").endsWith("04a0");
    }

    @Test
    void codedSpeechIsNotTimeAlignedUnlessAskedFor() throws IOException {
        openPlain(true, null, new ArrayList<>());
        receive(false, 1, 0, INIT);
        gateway.shift(48);
        receive(IuupPdu.control(IuupPdu.REQUEST, 2, 1, IuupPdu.TIME_ALIGNMENT, new byte[] {10}));
        assertThat(sent).map(pdu -> pdu.substring(0, 4) + pdu.substring(8)).containsExactly("e400", "ea02bc");
    }
}
