package io.trausim.engine.capture;

import static io.trausim.engine.Runs.framesOf;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.capture.CaptureFormat;
import io.trausim.engine.Runs;
import io.trausim.engine.TestBench;
import io.trausim.engine.io.UserFiles;
import io.trausim.frame.Direction;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames and timeslots as other programs pack and print them, and files that are something else. */
class LayoutsTest {
    @TempDir
    static Path folder;

    private static byte[] timeslot;
    private static List<String> frames;

    @BeforeAll
    static void recordACall() throws IOException {
        loopback(folder, "codec: efr, duration: 1s, record-uplink: up.bin");
        timeslot = Files.readAllBytes(folder.resolve("up.bin"));
        frames = hexOf(Capture.of(folder.resolve("up.bin")));
    }

    private static List<String> hexOf(Capture capture) throws IOException {
        return framesOf(capture, each -> each.frame().toHex());
    }

    private static Capture captureOf(byte[] content) throws IOException {
        return Capture.of(Files.write(folder.resolve("file"), content));
    }

    /** What a capture is taken for. */
    private static String description(Capture capture) throws IOException {
        try (UserFiles files = new UserFiles()) {
            return Runs.withoutFolder(folder, CaptureSet.open(capture, files).description());
        }
    }

    private static byte[] changed(byte[] octets, String how) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < octets.length; i++) {
            switch (how) {
                case "inverted" -> out.write(~octets[i]);
                case "reversed" -> out.write(Integer.reverse(octets[i]) >>> 24);
                case "swapped" -> out.write(octets[i ^ 1]);
                case "printed" ->
                    out.writeBytes("%02x%s"
                            .formatted(octets[i], i % 16 == 15 ? "\n" : " ")
                            .getBytes(StandardCharsets.US_ASCII));
                case "unpacked" -> {
                    for (int bit = 7; bit >= 0; bit--) {
                        out.write(octets[i] >> bit & 1);
                    }
                }
                default -> out.write(octets[i]);
            }
        }
        return out.toByteArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            timeslot | plain | file: raw timeslot, MSB first by its content
            timeslot | reversed | file: raw timeslot, bit-reversed (LSB first) by its content
            timeslot | inverted | file: raw timeslot, inverted, MSB first by its content
            timeslot | unpacked | file: raw timeslot, one bit an octet, MSB first by its content
            timeslot | printed | file: raw timeslot, from the octets in its text, MSB first by its content
            timeslot | swapped printed | file: raw timeslot, from the octets in its text, in little-endian words \
            of 2 octets, MSB first by its content
            frames | plain | file: frames back to back
            frames | reversed | file: frames back to back, bit-reversed (LSB first)
            frames | inverted unpacked | file: frames back to back, one bit an octet, inverted
            frames | printed | file: frames back to back, from the octets in its text
            """)
    void theLayoutIsFoundAndNamed(String content, String changes, String description) throws IOException {
        byte[] octets = content.equals("timeslot") ? timeslot : HexFormat.of().parseHex(String.join("", frames));
        for (String how : changes.split(" ", -1)) {
            octets = changed(octets, how);
        }
        Capture capture = captureOf(octets);

        assertThat(hexOf(capture)).hasSize(50).isEqualTo(frames);
        assertThat(description(capture)).isEqualTo(description);
    }

    @Test
    void aPieceOfATimeslotWithOneWholeFrameGivesThatFrame() throws IOException {
        Capture capture = captureOf(Arrays.copyOfRange(timeslot, 150, 330));

        assertThat(hexOf(capture)).isEqualTo(frames.subList(1, 2));
        assertThat(description(capture)).isEqualTo("file: raw timeslot, MSB first by its content");
    }

    @Test
    void aBitOrderThatIsGivenIsNotQuestioned() throws IOException {
        Capture reversed = captureOf(changed(timeslot, "reversed")).withBitOrder(Capture.BitOrder.LSB);

        assertThat(hexOf(reversed)).isEqualTo(frames);
        assertThat(description(reversed)).isEqualTo("file: raw timeslot, bit-reversed (LSB first)");
    }

    @Test
    void octetsBesideFramesBackToBackAreCounted() throws IOException {
        Capture capture = captureOf(HexFormat.of().parseHex("1234".repeat(10) + String.join("", frames)));

        assertThat(Runs.withoutFolder(
                        folder, new TestBench().analyze(capture).findings().toString()))
                .isEqualTo("[capture-incomplete on line 1 at 1.000 s: file: 20 octets beside the frames had no sync"
                        + " pattern, and were left out]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            55 | 8000 | no TRAU frames in file, read as raw timeslot (it is not pcap, .e1cap, hex text or a framed \
            E1): every sub-channel was searched at 16 and 8 kbit/s in both bit orders
            255044462d312e340a00 | 20 | no TRAU frames in file: it is a PDF document; if it shows frames in hex, \
            copy them into a text file
            3132333435363738390a | 3 | no TRAU frames in file, read as hex frames: no line has 40, 80 or 160 hex \
            digits, and no dump in it has a sync pattern
            """)
    void aFileWithoutFramesIsRefusedWithWhatWasTried(String hex, int times, String message) throws IOException {
        Capture capture = captureOf(HexFormat.of().parseHex(hex.repeat(times)));

        assertThat(refusal(folder, () -> new TestBench().analyze(capture))).isEqualTo(message);
    }

    @Test
    void aCaptureGivesTheArgumentsThatReadItInTheSameWay() {
        Capture one = Capture.of(Path.of("-a"))
                .withFormat(CaptureFormat.PCAP)
                .withBitOrder(Capture.BitOrder.LSB)
                .withDirection(Direction.UPLINK)
                .withTimeslots(0b110);
        Capture two = Capture.of(Path.of("-"), Path.of("b"))
                .withDirection(Direction.UPLINK)
                .withSkew(Duration.ofMillis(-5));

        assertThat(String.join(" ", one.asArguments()))
                .isEqualTo("./-a --format=pcap --bit-order=lsb --direction=uplink --timeslots=1-2");
        assertThat(String.join(" ", two.asArguments())).isEqualTo("CAPTURE b --skew=-0.005s");
    }
}
