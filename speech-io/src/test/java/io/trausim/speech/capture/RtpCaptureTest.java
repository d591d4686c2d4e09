package io.trausim.speech.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.Payloads;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams as senders and networks spoil them. Each frame is AMR 12.2 with its own number in it. */
class RtpCaptureTest {
    private static final InetSocketAddress FROM = new InetSocketAddress(InetAddress.getLoopbackAddress(), 4000);
    private static final InetSocketAddress TO = new InetSocketAddress(InetAddress.getLoopbackAddress(), 4002);
    private static final int COUNT = 100;

    private final RtpCapture capture = new RtpCapture();
    private int ssrc = 1;
    private int payloadType = 97;

    private static String speech(int frame) {
        return "%02x".formatted(frame) + "00".repeat(30);
    }

    private void send(long arrivalMillis, int sequence, int timestamp, String payload) throws IOException {
        byte[] datagram = HexFormat.of().parseHex("00".repeat(12) + payload);
        RtpHeader.write(false, payloadType, sequence, timestamp, ssrc, datagram);
        capture.add(FROM, TO, 8 * arrivalMillis, datagram);
    }

    private void sendFrame(long arrivalMillis, int sequence, int timestamp, int frame) throws IOException {
        send(arrivalMillis, sequence, timestamp, "f03c" + speech(frame));
    }

    private CapturedStream stream(Codec named) {
        return capture.streams(named, true).get(0).stream();
    }

    /** The numbers of the frames, with -1 for a gap. */
    private static List<Integer> played(CapturedStream stream) {
        List<Integer> numbers = new ArrayList<>();
        stream.play(frame -> numbers.add(
                frame.frameClass().isEmpty() ? -1 : HexFormat.fromHexDigits(new Payloads().toHex(frame), 0, 2)));
        return numbers;
    }

    private static List<Integer> counting(int gapAt, int gapFrames) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, COUNT).boxed().toList());
        numbers.addAll(gapAt, Collections.nCopies(gapFrames, -1));
        return numbers;
    }

    @ParameterizedTest
    @CsvSource({
        "0, -50, 0, 0, restart of the sequence numbers",
        "0, -20000, -99999, 0, jump of the timestamps",
        "0, -50, -8000, 0, restart of the sequence numbers",
        "0, 0, 123456789, 0, jump of the timestamps",
        "3000, 0, 0, 150, pause that the timestamps hid",
        "3000, 0, 24000, 150, ''",
        "1000, 9000, 777777, 50, jump of the timestamps"
    })
    void theTimelineSurvivesABreakInTheMiddle(int millis, int numbers, int stamps, int gapFrames, String repair)
            throws IOException {
        for (int i = 0; i < COUNT; i++) {
            int after = i < 60 ? 0 : 1;
            sendFrame(20 * i + after * millis, 65_500 + i + after * numbers, 160 * i + after * stamps, i);
        }
        CapturedStream stream = stream(null);
        assertThat(played(stream)).isEqualTo(counting(60, gapFrames));
        assertThat(String.join(";", stream.repairs())).contains(repair);
    }

    @Property(seed = "1", tries = 50)
    void jitterCopiesAndOneLongDelayChangeNothing(@ForAll long seed) throws IOException {
        RtpCaptureTest own = new RtpCaptureTest();
        Random random = new Random(seed);
        TreeMap<Long, Integer> arrivals = new TreeMap<>();
        for (int i = 0; i < COUNT; i++) {
            long millis = i >= 30 && i < 70 ? 1400 + i / 10 : 20 * i + random.nextInt(50);
            arrivals.put(1000 * millis + 2 * i, i);
            arrivals.put(1000 * millis + 2 * i + random.nextInt(2), i);
        }
        for (Map.Entry<Long, Integer> each : arrivals.entrySet()) {
            own.sendFrame(each.getKey() / 1000, each.getValue(), 160 * each.getValue(), each.getValue());
        }
        assertThat(played(own.stream(null))).isEqualTo(counting(0, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "20, 23, 1500, 160, 0",
        "20, 70, 300, 160, 0",
        "97, 100, 300, 160, 0",
        "0, 0, 0, 320, 0",
        "0, 0, 0, 20, 0",
        "0, 0, 0, 160, 800",
        "0, 0, 0, 160, -800"
    })
    void latePacketsAWrongClockAndOneStrayTimestampChangeNothing(int from, int to, int lateMillis, int step, int stray)
            throws IOException {
        IntUnaryOperator millis = i -> 20 * i + (i >= from && i < to ? lateMillis : 0);
        for (int i : IntStream.range(0, COUNT)
                .boxed()
                .sorted(Comparator.comparing(millis::applyAsInt))
                .toList()) {
            sendFrame(millis.applyAsInt(i), i, step * i + (i == 50 ? stray : 0), i);
        }
        assertThat(played(stream(null))).isEqualTo(counting(0, 0));
    }

    @Test
    void aSecondCopyOfAStreamIsLeftOutHoweverLateItComes() throws IOException {
        for (int i = 0; i < COUNT + 70; i++) {
            for (int frame : IntStream.of(i, i - 70)
                    .filter(each -> each >= 0 && each < COUNT)
                    .toArray()) {
                sendFrame(20 * i, frame, 160 * frame, frame);
            }
        }
        assertThat(played(stream(null))).isEqualTo(counting(0, 0));
    }

    @Test
    void aSourceThatStepsInForAWhileIsJoinedInItsPlace() throws IOException {
        for (int i = 0; i < COUNT; i++) {
            ssrc = i >= 30 && i < 60 ? 2 : 1;
            sendFrame(20 * i, i + 999 * ssrc, 160 * i + 5555 * ssrc, i);
        }
        assertThat(played(stream(null))).isEqualTo(counting(0, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "AMR/8000/2, AMR with 2 channels",
        "'AMR/8000\r\na=fmtp:97 octet-align=1; robust-sorting=1', AMR with robust-sorting=1"
    })
    void anAnnouncedLayoutThatIsNotReadIsRefused(String description, String kind) throws IOException {
        capture.addSegment(
                ("v=0\r\nm=audio 4002 RTP/AVP 97\r\na=rtpmap:97 " + description).getBytes(StandardCharsets.US_ASCII));
        for (int i = 0; i < COUNT; i++) {
            sendFrame(20 * i, i, 160 * i, i);
        }
        assertThat(stream(Codec.AMR).kind()).isEqualTo(kind);
        assertThat(stream(Codec.AMR).hasSpeech()).isFalse();
    }

    @Test
    void whereNothingCountsTheArrivalsDo() throws IOException {
        for (int i = 0; i < COUNT; i++) {
            sendFrame(20 * i + (i < 40 ? 0 : 160), 5, 0, i);
        }
        assertThat(played(stream(null))).isEqualTo(counting(40, 8));
    }

    @Test
    void aLostFrameIsTakenFromItsRedundantCopy() throws IOException {
        sendFrame(0, 0, 0, 0);
        for (int i = 1; i < COUNT; i++) {
            if (i % 10 != 0) {
                send(20 * i, i, 160 * (i - 1), "f0bc3c" + speech(i - 1) + speech(i));
            }
        }
        assertThat(played(stream(null))).isEqualTo(counting(0, 0));
    }

    @Test
    void streamsAreJoinedOnlyOnRequestAndKeysAreLeftOut() throws IOException {
        for (int i = 0; i < COUNT; i++) {
            ssrc = i < 60 ? 1 : 2;
            payloadType = i < 30 ? 97 : 98;
            sendFrame(20 * i, 2 * i + 999 * ssrc, 160 * i + 5555 * ssrc, i);
            payloadType = 101;
            send(20 * i, 2 * i + 1 + 999 * ssrc, 0, "010a00a0");
        }
        assertThat(capture.streams(null, false)).hasSize(2).allMatch(RtpCapture.Entry::continued);
        assertThat(played(stream(null))).isEqualTo(counting(0, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "18, 70, 560, '', G.729",
        "96, 14, 160, '', an unknown codec",
        "96, 42, 160, '', an unknown codec",
        "111, 14, 160, '', hr",
        "111, 14, 960, '', an unknown codec",
        "96, 14, 160, 'RTP/AVP 96\r\na=rtpmap:96 GSM-HR-08/8000', hr",
        "96, 14, 160, 'RTP/AVP 96\r\na=rtpmap:96 opus/48000/2', opus",
        "8, 160, 160, RTP/SAVP 8, SRTP",
        "8, 170, 160, '', G.711 A-law in SRTP"
    })
    void aLengthAloneNamesNoCodec(int type, int octets, int step, String media, String kind) throws IOException {
        capture.addSegment((media.isEmpty() ? "" : "v=0\r\nm=audio 4002 " + media).getBytes(StandardCharsets.US_ASCII));
        Random random = new Random(1);
        byte[] payload = new byte[octets];
        payloadType = type;
        for (int i = 0; i < COUNT; i++) {
            random.nextBytes(payload);
            send((long) i * step / 8, i, i * step, HexFormat.of().formatHex(payload));
        }
        assertThat(stream(null).kind()).startsWith(kind);
        assertThat(stream(null).hasSpeech()).isEqualTo(kind.equals("hr"));
        assertThat(stream(Codec.HR).hasSpeech()).isEqualTo(octets % 14 == 0);
    }

    @Test
    void theCodecMayChangeUnderOnePayloadType() throws IOException {
        for (int i = 0; i < COUNT; i++) {
            send(20 * i, i, 160 * i, i < 50 ? "f004" + "00".repeat(12) : i == 70 ? "" : "c0" + "00".repeat(30));
        }
        List<String> seen = new ArrayList<>();
        stream(null)
                .play(frame -> seen.add(
                        frame.frameClass().isEmpty()
                                ? "gap"
                                : frame.mode().codec().toString()));
        assertThat(seen).hasSize(COUNT).startsWith("amr").endsWith("efr").containsOnlyOnce("gap");
    }
}
