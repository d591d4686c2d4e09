package io.trausim.e1.capture;

import static io.trausim.e1.capture.RecordingSink.counting;
import static io.trausim.e1.capture.RecordingSink.e1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.open.CaptureFiles;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The captures that are not made of packets. */
class CaptureReadersTest {
    private static final String FRAME = "0000a8" + "c5".repeat(37);
    private static final String CUT_SHORT = "the file is cut short, in the middle of a record";

    private final RecordingSink sink = new RecordingSink();

    private static BufferedInputStream stream(String hex) {
        return new BufferedInputStream(new ByteArrayInputStream(HexFormat.of().parseHex(hex)));
    }

    private CaptureReader readText(String text) throws IOException {
        return sink.read(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Map<LineEvent, Long> events(CaptureReader reader) {
        return reader.tracks().get(0).counters().happened();
    }

    @Test
    void octetsWithoutTs0AreOneTimeslot() throws IOException {
        assertThat(sink.read(counting(0, 161)).description()).isEqualTo("raw timeslot");
        assertThat(sink.blocks).containsExactly(" 160", " 1");
        assertThat(sink.hex(0, 1)).isEqualTo(counting(0, 161));
    }

    @Test
    void aSuperchannelHas31OctetsAFrame() throws IOException {
        CaptureReader reader = CaptureFiles.open(CaptureFormat.SUPERCHANNEL, stream(counting(1, 65)), 0, null);
        assertThat(sink.read(reader).description()).isEqualTo("raw timeslots 1-31");
        assertThat(List.of(sink.hex(0, 1), sink.hex(0, 31))).containsExactly("0120", "1f3e");
    }

    @ParameterizedTest
    @CsvSource({"16, BIN", "17, E1"})
    void moreThan16FramesWithTs0AreAnE1(int frames, CaptureFormat format) throws IOException {
        assertThat(CaptureFiles.detect(stream(e1(0, frames)))).isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource({"false, raw E1", "true, 'raw E1, bit-reversed'"})
    void anE1ShowsItsBitOrderInTs0(boolean reversed, String description) throws IOException {
        byte[] file = HexFormat.of().parseHex(e1(0, 200));
        Timeslots.reverseBits(file, 0, reversed ? file.length : 0);
        CaptureReader reader = sink.read(file);
        assertThat(reader.description()).isEqualTo(description);
        assertThat(sink.hex(0, 1)).isEqualTo(counting(0, 200));
        assertThat(events(reader)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"ff, AIS", "00, LOS"})
    void anE1ThatStartsInAlarmIsFoundAfterIt(String octet, LineEvent alarm) throws IOException {
        CaptureReader reader = sink.read(octet.repeat(32 * 384) + e1(0, 200));
        assertThat(sink.hex(0, 1)).isEqualTo("ff".repeat(384) + counting(0, 200));
        assertThat(events(reader)).isEqualTo(Map.of(LineEvent.LOF, 1L, alarm, 1L));
    }

    @Test
    void anE1IsWrittenWithCrc4AndReadBack() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Timeslots block = new Timeslots(1 << 3);
        block.setTicks(160);
        Arrays.fill(block.octets(3), (byte) 0x33);
        new RawE1Writer(file).onOctets(Track.unnamed(), block);
        assertThat(HexFormat.of().formatHex(file.toByteArray(), 0, 33)).isEqualTo("1b555533" + "55".repeat(28) + "5f");
        assertThat(sink.read(file.toByteArray()).description()).isEqualTo("raw E1 with CRC-4");
        assertThat(sink.hex(0, 3)).isEqualTo("33".repeat(160));
    }

    private static String little(long value, int octets) {
        return "%016x".formatted(Long.reverseBytes(value)).substring(0, 2 * octets);
    }

    private static String tracerChunk(long tick, int endpoint, int position, String frames) {
        return "0d6015e1" + little(1000 + tick / 8000, 8) + little(tick % 8000 * 125, 8)
                + little(4 + frames.length() / 2, 2) + little(endpoint, 1) + little(position, 4) + frames;
    }

    @Test
    void theTracerHasATrackForEachOfItsTwoEndpoints() throws IOException {
        CaptureReader reader = sink.read(tracerChunk(0, 0x82, 0, e1(0, 20))
                + tracerChunk(2, 0x81, 0, e1(100, 120))
                + tracerChunk(3, 0x83, 0, e1(0, 20))
                + tracerChunk(4, 0x81, 0, ""));
        assertThat(reader.description()).isEqualTo("e1-tracer capture");
        assertThat(sink.tracks)
                .containsExactly(new Track(0, "endpoint 0x82", null, 0), new Track(0, "endpoint 0x81", null, 2));
        assertThat(List.of(sink.hex(0, 1), sink.hex(1, 1))).containsExactly(counting(0, 20), counting(100, 120));
        assertThat(reader.warnings()).isEmpty();
    }

    @Test
    void aChunkThatTheTracerHasLostIsReplacedByOnes() throws IOException {
        String file = IntStream.of(0, 8, 16, 24, 32, 48, 56)
                .mapToObj(tick -> tracerChunk(tick, 0x81, tick % 64, e1(tick, tick + 8)))
                .collect(Collectors.joining());
        assertThat(events(sink.read(file))).isEqualTo(Map.of(LineEvent.CAPTURE_GAP, 1L));
        assertThat(sink.hex(0, 1)).isEqualTo(counting(0, 40) + "ff".repeat(8) + counting(48, 64));
    }

    @ParameterizedTest
    @CsvSource({"4, 48, 0", "5, 56, 8", "5, 168, 8", "5, 304, 264"})
    void theTracersPositionIsTrustedAfterFourRightStepsAndTheTimeShowsItsWraps(int packets, long stampTick, int lost) {
        FramePosition position = new FramePosition();
        for (int i = 0; i < packets; i++) {
            assertThat(position.framesLostBefore(128 + 8 * i, 8, 8L * i)).isZero();
        }
        assertThat(position.framesLostBefore(136 + 8 * packets, 8, stampTick)).isEqualTo(lost);
    }

    @ParameterizedTest
    @CsvSource({"1, '" + CUT_SHORT + "'", "23, 'reading stopped near octet 690, where a chunk lacks its magic number'"})
    void aDamagedTracerFileGivesWhatCameBefore(int zeros, String warning) throws IOException {
        assertThat(sink.read(tracerChunk(0, 0x81, 0, e1(0, 20)) + "00".repeat(zeros))
                        .warnings())
                .containsExactly(warning);
        assertThat(sink.hex(0, 1)).isEqualTo(counting(0, 20));
    }

    private static String recorded(int timeOctets, long tick, int line, int timeslot, int mode, String data) {
        return little(1000 + tick / 8000, timeOctets)
                + little(tick % 8000 * 125, timeOctets)
                + "%08x%02x%02x%02x00".formatted(data.length() / 2, line, timeslot, mode)
                + "00".repeat(8)
                + data;
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void theRecorderHasATrackForEachLineAndKeepsOnlyRawAndTrauTimeslots(int timeOctets) throws IOException {
        CaptureReader reader = sink.read(recorded(timeOctets, 1, 4, 1, 0, "0102")
                + recorded(timeOctets, 1, 4, 2, 2, "03")
                + recorded(timeOctets, 1, 4, 3, 1, "0405")
                + recorded(timeOctets, 1, 9, 0, 0, "0405")
                + recorded(timeOctets, 2, 5, 1, 0, "0607")
                + recorded(timeOctets, 3, 6, 1, 0, "0809"));
        assertThat(reader.description()).isEqualTo("osmo-e1-recorder capture");
        assertThat(reader.tracks().stream().map(TrackBuffer::track))
                .containsExactly(
                        new Track(0, "recorder line 4", null, 0),
                        new Track(0, "recorder line 5", null, 1),
                        new Track(1, "recorder line 6", null, 2));
        assertThat(List.of(sink.hex(0, 1), sink.hex(0, 2), sink.hex(0, 3), sink.hex(1, 1)))
                .containsExactly("0102", "03ff", "ffff", "0607");
    }

    @ParameterizedTest
    @CsvSource({
        "40420f00, 00000001, 010000",
        "ffffffff, 00000001, 010000",
        "00000000, 00010001, 010000",
        "00000000, ffffffff, 010000",
        "00000000, 00000001, 200000",
        "00000000, 00000001, 010400",
        "00000000, 00000001, 010001"
    })
    void aRecorderFileIsReadUpToAHeaderWithOneWrongField(String micros, String length, String timeslotModeFlags)
            throws IOException {
        String wrong = "e8030000" + micros + length + "00" + timeslotModeFlags + "00".repeat(9);
        assertThat(sink.read(recorded(4, 0, 0, 1, 0, "aa".repeat(4096)) + wrong).warnings())
                .containsExactly("reading stopped near octet 4144, where a record's header makes no sense");
        assertThat(sink.hex(0, 1)).isEqualTo("aa".repeat(4096));
    }

    @ParameterizedTest
    @CsvSource({"1120 1280, 1", "1120 1121, 0", "1080 1240, 0"})
    void aRecordIsMissingIfOneComesARecordLateAndTheNextIsOnTime(String lastTicks, long gaps) throws IOException {
        String file = Stream.of(("0 160 320 480 640 800 " + lastTicks).split(" "))
                .map(tick -> recorded(4, Long.parseLong(tick), 0, 1, 0, "aa".repeat(160)))
                .collect(Collectors.joining());
        assertThat(sink.read(file).tracks().get(0).counters().count(LineEvent.CAPTURE_GAP))
                .isEqualTo(gaps);
    }

    @ParameterizedTest
    @CsvSource({"8000, 0", "8001, 7999", "999999, 480000"})
    void aHoleOfMoreThanASecondIsFilledWithUpToAMinuteOfOnes(long tick, int ones) throws IOException {
        TrackBuffer buffer = new TrackBuffer(Track.unnamed(), 2);
        buffer.stamp(0, sink);
        buffer.queue().addFill(2, (byte) 0);
        buffer.stamp(tick, sink);
        buffer.drain(sink, true);
        assertThat(sink.hex(0, 1)).isEqualTo("0000" + "ff".repeat(ones));
    }

    @Test
    void hexFramesAreReadAsPeoplePasteThem() throws IOException {
        CaptureReader reader = readText("# from a mail\nRESET\n; " + FRAME + "\n"
                + FRAME.toUpperCase(Locale.ROOT).replaceAll("..", "0x$0, ") + " // first\n\n"
                + "frame 2: " + FRAME.substring(0, 40).replaceAll("....", "$0;") + "\n"
                + "\"" + FRAME + FRAME + "\"");
        assertThat(reader.description()).isEqualTo("hex frames");
        assertThat(sink.frames)
                .containsExactly(
                        "0 UNKNOWN 1.0 16k @0 " + FRAME,
                        "0 UNKNOWN 1.0a 8k @160 " + FRAME.substring(0, 40),
                        "0 UNKNOWN 1.0 32k @320 " + FRAME + FRAME);
    }

    @Test
    void aLineOf20DigitsWasMeantAsAFrameAndOneOf19IsALabel() throws IOException {
        assertThat(readText("0".repeat(19) + "\n").warnings()).isEmpty();
        assertThatThrownBy(() -> readText("0".repeat(20) + "\n"))
                .hasMessage(
                        "line 1 has 20 hex digits, but a TRAU frame has 80, or 40 at 8 kbit/s, or 160 at 32 kbit/s");
        assertThatThrownBy(() -> readText("\n" + FRAME.replace("a8", "ag") + "\n"))
                .hasMessage("line 2 has a character that is not a hex digit; correct it, or start the line with #");
    }

    @Test
    void aLastFrameThatIsCutShortIsAWarningUnlessItIsTheOnlyOne() throws IOException {
        assertThat(readText(FRAME + "\n" + FRAME.substring(0, 30)).warnings())
                .containsExactly("the file is cut short in line 2");
        assertThatThrownBy(() -> readText(FRAME.substring(0, 30))).hasMessageStartingWith("line 1 has 30 hex digits");
    }

    @ParameterizedTest
    @CsvSource({"3, 1, true", "2, 1, false", "0, 0, false"})
    void aTextHasOneFrameALineIfThreeInFourBeginAsFramesDo(int frames, int others, boolean expected)
            throws IOException {
        String text = "words\n" + (FRAME + "\n").repeat(frames) + ("55".repeat(40) + "\n").repeat(others);
        assertThat(CaptureStreams.hasOneFrameALine(text.getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            255044462d312e34 | false | it is a PDF document; if it shows frames in hex, copy them into a text file
            7f454c4602       | false | it is a program, not a capture
            2321414d520a3c   | true  | it is an AMR speech file, not a capture of a line; 'trausim convert' reads it
            377abcaf271c     | true  | it is a 7z or RAR archive; unpack it first
            0000a8c5         | true  |
            """)
    void anotherKindOfFileIsNamedAndADocumentIsNoCapture(String start, boolean mayBeCapture, String sentence) {
        byte[] head = HexFormat.of().parseHex(start + "00".repeat(20));
        assertThat(ForeignFiles.describe(head)).isEqualTo(sentence);
        assertThat(CaptureStreams.mayBeCapture(head)).isEqualTo(mayBeCapture);
    }

    @Test
    void aCaptureMayHave128Tracks() throws IOException {
        assertThat(Track.numbered(127, 63, "last", null, 5)).isEqualTo(new Track(63, "last", null, 5));
        assertThatThrownBy(() -> Track.numbered(128, 64, "", null, 0))
                .hasMessage("it has more than 128 streams of E1; filter it first");
    }
}
