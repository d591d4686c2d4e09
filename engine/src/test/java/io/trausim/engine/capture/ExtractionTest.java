package io.trausim.engine.capture;

import static io.trausim.engine.Runs.framesOf;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.sample;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.engine.host.Environment;
import io.trausim.engine.host.RunContext;
import io.trausim.frame.Direction;
import io.trausim.speech.file.SpeechFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Takes speech, signalling, frames and timeslots out of captures. */
class ExtractionTest {
    private static final Capture WHOLE_LINE = Capture.of(sample("abis-line.pcap.gz"));
    private static final Capture UPLINK = Capture.of(sample("amr-uplink.bin"));

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private final RunContext context = new RunContext(Environment.QUIET.withNotices(notices::add));
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @AfterEach
    void closeFiles() throws IOException {
        context.close();
    }

    private static Selection channel(String name) {
        return Selection.ofChannels(AnalysisTest.channel(0, name));
    }

    private String extract(Capture capture, Selection selection, SpeechFormat format) throws IOException {
        CaptureSet captures = CaptureSet.openToPick(capture, context.files());
        CallExtraction extraction = new CallExtraction(format, out);
        SingleChannelPicker one = new SingleChannelPicker(selection, extraction);
        captures.readAll(one.scanner(), () -> true);
        one.requireFound(captures);
        return extraction.finish();
    }

    private Capture recordUplink(String keys) throws IOException {
        loopback(folder, "duration: 2s, record-uplink: up.bin, " + keys);
        return Capture.of(folder.resolve("up.bin"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            codec: amr | AMR | 2 s of amr (100 frames, 14 of them bad or empty)
            codec: efr | AMR | 2 s of efr (100 frames, 20 of them bad or empty)
            codec: fr | GSM | 2 s of fr (100 frames, 20 of them bad or empty)
            codec: hr | TWTS001 | 2 s of hr (100 frames, 20 of them bad or empty)
            codec: fr, events: [{at: 1s, codec: efr}] | GSM | 2 s of fr (100 frames, 70 of them bad or empty or in \
            efr)
            codec: fr, events: [{at: 1s, codec: efr}] | AMR | 2 s of efr (100 frames, 51 of them bad or empty or \
            in fr)
            codec: fr, events: [{at: 1s, codec: efr}] | HEX | 2 s of fr (100 frames, 21 of them bad or empty)
            codec: fr, events: [{at: 1s, codec: data}] | HEX | 2 s of fr (100 frames, 70 of them bad or empty), \
            with gaps for 50 frames of data that a .txt file would get,
            codec: data, events: [{at: 1s, codec: fr}] | HEX | 393 characters (transparent at 9600 bit/s; 348 more \
            had no stop bit and were left out, so the data is damaged or not 8N1), without 28 frames of speech,
            """)
    void anExtractionSaysWhatItWrote(String keys, SpeechFormat format, String said) throws IOException {
        assertThat(extract(recordUplink(keys), Selection.EVERYTHING, format)).isEqualTo(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            codec: fr | AWB | a .awb file does not hold fr speech; use .gsm or .wav
            codec: amr-wb | GSM | a .gsm file does not hold amr-wb speech; use .awb or .wav
            codec: hr | AMR | hr speech is carried but not transcoded, as no library for it exists; use a .hex \
            file of payloads
            codec: fr, fer: 100% | GSM | there is no usable speech to write
            codec: data | AMR | this is a data call, with no speech; for its data name a .txt file
            codec: fr | | this is no data call; for its speech name a file such as call.wav or call.hex
            """)
    void aFormatThatCannotHoldTheCallIsRefused(String keys, SpeechFormat format, String message) throws IOException {
        Capture capture = recordUplink(keys);

        assertThat(refusal(() -> extract(capture, Selection.EVERYTHING, format)))
                .isEqualTo(message);
    }

    @Test
    void timeIsKeptThroughALossOfSync() throws IOException {
        extract(
                Capture.of(sample("faults.pcap.gz")).withDirection(Direction.DOWNLINK),
                channel("1.1"),
                SpeechFormat.HEX);

        assertThat(out.toString(StandardCharsets.US_ASCII).lines()).hasSize(398).contains("NULL");
    }

    @Test
    void oneDirectionOfOneChannelMustBeChosen() {
        Capture uplinks = WHOLE_LINE.withDirection(Direction.UPLINK);

        assertThat(refusal(() -> extract(WHOLE_LINE, channel("2.1"), SpeechFormat.HEX)))
                .isEqualTo("there are frames on both 2.1 uplink and 2.1 downlink; choose one with --direction");
        assertThat(refusal(() -> extract(uplinks, Selection.EVERYTHING, SpeechFormat.HEX)))
                .isEqualTo("there are frames on both 2.1 uplink and 2.2 uplink; choose one with --channel or --call");
        assertThat(refusal(() -> extract(UPLINK, channel("7.0"), SpeechFormat.HEX)))
                .isEqualTo("channel 7.0 has no frames; there are some on 1.0");
    }

    @Test
    void aCallIsPickedByItsNumber() throws IOException {
        Selection first = Selection.ofCall(1, WHOLE_LINE, context);

        assertThat(extract(WHOLE_LINE.withDirection(Direction.UPLINK), first, SpeechFormat.HEX))
                .isEqualTo("3 s of efr (150 frames, 84 of them bad or empty)");
        assertThat(Selection.ofCall(1, UPLINK, context).channels()).hasToString("1.0");
        assertThat(refusal(() -> Selection.ofCall(0, UPLINK, context)))
                .isEqualTo("--call: there is no call 0; the capture has 1");
        assertThat(refusal(() -> Selection.ofCall(2, UPLINK, context)))
                .isEqualTo("--call: there is no call 2; the capture has 1");
        assertThat(refusal(() -> Selection.ofCall(1, Capture.of(Path.of("-")), context)))
                .isEqualTo("--call reads a capture twice, so it needs a plain file");
    }

    private String extractSignalling(Capture capture, Selection selection) throws IOException {
        selection.requireSignalling();
        out.reset();
        return new SignallingExtraction(selection, out).run(CaptureSet.open(capture, context.files()), context);
    }

    @Test
    void signallingIsExtractedForALineOrForOneCall() throws IOException {
        assertThat(extractSignalling(WHOLE_LINE, Selection.ofCall(2, WHOLE_LINE, context)))
                .isEqualTo("13 LAPD frames");
        assertThat(extractSignalling(WHOLE_LINE, Selection.EVERYTHING)).isEqualTo("33 LAPD frames");
        Capture written = Capture.of(Files.write(folder.resolve("lapd.pcapng"), out.toByteArray()));
        assertThat(extractSignalling(written, Selection.EVERYTHING)).isEqualTo("33 LAPD frames");
    }

    @Test
    void signallingThatIsNotThereIsRefused() {
        assertThat(refusal(() -> extractSignalling(WHOLE_LINE, channel("7.0"))))
                .isEqualTo("there are no LAPD frames to write; the links are on 1");
        assertThat(refusal(sample(""), () -> extractSignalling(UPLINK, Selection.EVERYTHING)))
                .isEqualTo("no signalling link in amr-uplink.bin: raw timeslot, MSB first by its content; every"
                        + " timeslot was searched for HDLC at 64, 32 and 16 kbit/s");
        assertThat(refusal(() -> extractSignalling(UPLINK, Selection.ofCall(1, UPLINK, context))))
                .isEqualTo("no signalling could be tied to call 1; leave out --call to see all of it");
    }

    private Capture convert(Capture capture, Selection selection, OutputFormat format) throws IOException {
        out.reset();
        CaptureConversion.convert(CaptureSet.openToPick(capture, context.files()), selection, format, out, context);
        return Capture.of(Files.write(folder.resolve("converted." + format), out.toByteArray()));
    }

    @ParameterizedTest
    @EnumSource
    void aConversionKeepsEveryFrame(OutputFormat format) throws IOException {
        Capture original = recordUplink("codec: efr");

        assertThat(framesOf(
                        convert(original, channel("1.0"), format),
                        each -> each.frame().toHex()))
                .hasSize(100)
                .isEqualTo(framesOf(original, each -> each.frame().toHex()));
        assertThat(notices).isEmpty();
    }

    @Test
    void aConversionThatCannotApplyIsRefused() {
        Selection secondLine = Selection.ofChannels(AnalysisTest.channel(1, "1.0"));

        assertThat(refusal(() -> convert(WHOLE_LINE, Selection.EVERYTHING, OutputFormat.E1)))
                .isEqualTo("a .e1 file holds one direction of one line; choose with --direction and --channel, or"
                        + " write .pcap");
        assertThat(refusal(() -> convert(UPLINK, channel("7.0"), OutputFormat.PCAP)))
                .isEqualTo("--channel: the capture does not have 7.0, only timeslot 1");
        assertThat(refusal(() -> convert(UPLINK, secondLine, OutputFormat.E1)))
                .isEqualTo("--channel: the capture has no line 2");
    }
}
