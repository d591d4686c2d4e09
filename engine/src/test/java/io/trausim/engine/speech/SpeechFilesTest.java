package io.trausim.engine.speech;

import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.SpeechFileDetector;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechReader;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Speech that is coded already, so that no codec library is needed. */
class SpeechFilesTest {
    private static final SpeechConversion.Choice NO_CHOICE =
            new SpeechConversion.Choice(null, null, false, null, false);

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    /** Payloads of FR, each filled with its own number. */
    private static byte[] frPayloads(int count) {
        byte[] octets = new byte[33 * count];
        for (int i = 0; i < count; i++) {
            Arrays.fill(octets, 33 * i, 33 * (i + 1), (byte) (0xE0 + i));
            octets[33 * i] = (byte) 0xD7;
        }
        return octets;
    }

    private byte[] convert(SpeechConversion.Choice choice, SpeechFormat from, byte[] content, SpeechFormat to)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new SpeechConversion(choice, to, out, notices::add).fromFile(from, content);
        return out.toByteArray();
    }

    @Test
    void aFileCrossesACallUnchangedAndTheRunEndsWithIt() throws IOException {
        Files.write(folder.resolve("in.gsm"), frPayloads(30));
        Result result = loopback(
                folder,
                "codec: fr, uplink-in: in.gsm, uplink-out: up.gsm, downlink-in: in.gsm," + " downlink-out: down.gsm");

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.duration()).isLessThan(Duration.ofSeconds(2));
        assertThat(folder.resolve("up.gsm")).hasBinaryContent(frPayloads(30));
        assertThat(folder.resolve("down.gsm")).hasBinaryContent(frPayloads(30));
    }

    @Test
    void callsThatNameOneFileEachGetTheirOwn() throws IOException {
        loopback(folder, "duration: 1s, channels: [1.0, 2.3], uplink-out: up.amr");

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("up-1.0.amr", "up-2.3.amr");
        assertThat(refusal(() -> loopback(folder, "codec: fr, uplink-out: up.amr")))
                .isEqualTo("call.yaml, line 1, uplink-out: a .amr file does not hold fr speech; use .gsm or .wav");
    }

    @Test
    void aWidebandFrameThatTheLineLostIsSpeechLost() throws IOException {
        loopback(
                folder,
                "codec: amr-wb, duration: 2s, uplink-out: up.awb,"
                        + " events: [{at: 1s, direction: uplink, bad-crc: 40ms}]");
        SpeechReader reader = SpeechFormat.AWB.reader(Files.readAllBytes(folder.resolve("up.awb")));
        List<Integer> types = new ArrayList<>();
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); ) {
            types.add(frame.foreignType());
        }

        assertThat(types).filteredOn(type -> type != 0).containsExactly(14, 14);
    }

    @ParameterizedTest
    @EnumSource(names = {"IF2", "HEX"})
    void amrSurvivesAnotherFormat(SpeechFormat format) throws IOException {
        loopback(folder, "duration: 2s, uplink-out: up.amr");
        byte[] amr = Files.readAllBytes(folder.resolve("up.amr"));
        SpeechConversion.Choice asAmr = new SpeechConversion.Choice(Codec.AMR, null, false, null, false);

        assertThat(convert(asAmr, format, convert(NO_CHOICE, SpeechFormat.AMR, amr, format), SpeechFormat.AMR))
                .isEqualTo(amr);
        assertThat(notices).isEmpty();
    }

    @Test
    void framesOfAnotherCodecBecomeGapsAndAreCounted() throws IOException {
        String text = HexFormat.of().formatHex(frPayloads(1)) + "\n" + "c" + "1".repeat(61) + "\n";
        byte[] gsm = convert(NO_CHOICE, SpeechFormat.HEX, text.getBytes(StandardCharsets.US_ASCII), SpeechFormat.GSM);

        assertThat(gsm).hasSize(66).startsWith(frPayloads(1));
        assertThat(String.join("\n", notices))
                .isEqualTo("1 frames in efr became gaps, as this .gsm file cannot hold them; a .hex file keeps"
                        + " every codec");
    }

    @Test
    void audioChangesItsFormatWithoutACodec() throws IOException {
        byte[] alaw = HexFormat.of().parseHex("d5552aaa".repeat(40));
        byte[] wav = convert(NO_CHOICE, SpeechFormat.ALAW, alaw, SpeechFormat.WAV);

        assertThat(convert(NO_CHOICE, SpeechFormat.WAV, wav, SpeechFormat.ALAW)).isEqualTo(alaw);
    }

    @Test
    void aChoiceThatCannotApplyIsRefused() {
        SpeechConversion.Choice fr = new SpeechConversion.Choice(Codec.FR, null, false, null, false);
        SpeechConversion.Choice mode = new SpeechConversion.Choice(null, Mode.AMR_4_75, false, null, false);

        assertThat(refusal(() -> convert(mode, SpeechFormat.GSM, frPayloads(1), SpeechFormat.HEX)))
                .isEqualTo("--mode and --dtx apply to audio, and this is coded already; convert it to .wav first");
        assertThat(refusal(() -> convert(mode, SpeechFormat.ALAW, new byte[160], SpeechFormat.AWB)))
                .isEqualTo("--mode: unknown amr-wb mode '4.75'; use one of 6.60, 8.85, 12.65, 14.25, 15.85, 18.25,"
                        + " 19.85, 23.05, 23.85");
        assertThat(refusal(() -> convert(fr, SpeechFormat.ALAW, new byte[160], SpeechFormat.AMR)))
                .isEqualTo("a .amr file does not hold fr speech; use .gsm or .wav");
    }

    /** A pcap of raw IP, with one stream of FR in RTP for each of some numbers of packets. */
    private static BufferedInputStream rtpCapture(int... packetCounts) {
        ByteBuffer file = ByteBuffer.allocate(1 << 16);
        file.putInt(0xA1B2C3D4).putInt(0x0002_0004).putLong(0).putInt(65_535).putInt(101);
        for (int stream = 0; stream < packetCounts.length; stream++) {
            byte[] payloads = frPayloads(packetCounts[stream]);
            short port = (short) (4000 + 2 * stream);
            for (int i = 0; i < packetCounts[stream]; i++) {
                file.putInt(stream).putInt(20_000 * i).putInt(73).putInt(73);
                file.putInt(0x4500_0000 + 73)
                        .putInt(0)
                        .putInt(0x4011_0000)
                        .putInt(0xC000_0201)
                        .putInt(0xC000_0202);
                file.putShort(port).putShort(port).putShort((short) 53).putShort((short) 0);
                file.putInt(0x8003_0000 + i)
                        .putInt(160 * i)
                        .putInt(0xA0 + stream)
                        .put(payloads, 33 * i, 33);
            }
        }
        return new BufferedInputStream(new ByteArrayInputStream(file.array(), 0, file.position()));
    }

    private byte[] fromPcap(Integer stream, BufferedInputStream pcap) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SpeechConversion.Choice choice = new SpeechConversion.Choice(null, null, false, stream, false);
        new SpeechConversion(choice, SpeechFormat.GSM, out, notices::add)
                .fromPcap(pcap, all -> all.forEach(each -> notices.add(each.source() + " has " + each.packets())));
        return out.toByteArray();
    }

    @Test
    void theLongestStreamOfAPcapIsTakenAndTheOthersAreListed() throws IOException {
        assertThat(fromPcap(null, rtpCapture(20, 30))).isEqualTo(frPayloads(30));
        assertThat(String.join(" / ", notices))
                .isEqualTo("there are 2 streams; taking number 2, the longest that can be read, unless --stream"
                        + " says otherwise / SSRC 000000a0 has 20 / SSRC 000000a1 has 30 / another stream comes"
                        + " before or after this one between the same addresses; --join makes them one / the"
                        + " stream is fr");
    }

    @Test
    void aStreamIsChosenByItsNumber() throws IOException {
        assertThat(fromPcap(2, rtpCapture(30, 20))).isEqualTo(frPayloads(20));
        assertThat(refusal(() -> fromPcap(3, rtpCapture(30, 20)))).isEqualTo("--stream: 3 is not between 1 and 2");
        assertThatThrownBy(() -> fromPcap(null, rtpCapture()))
                .hasMessage("it has no RTP, IuUP or Osmux speech; for a call on Abis, use 'trausim extract'");
    }

    private boolean isSpeech(String name) throws IOException {
        try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(folder.resolve(name)))) {
            return SpeechFileDetector.isSpeech(in);
        }
    }

    @Test
    void speechIsToldFromALineInTheSameKindOfFile() throws IOException {
        loopback(
                folder,
                "codec: fr, duration: 1s, uplink-out: speech.hex, record-uplink: line.hex,"
                        + " record-downlink: line.bin, record: line.pcap");
        Files.copy(rtpCapture(20), folder.resolve("speech.pcap"));

        assertThat(List.of(isSpeech("speech.hex"), isSpeech("speech.pcap"))).containsOnly(true);
        assertThat(List.of(isSpeech("line.hex"), isSpeech("line.bin"), isSpeech("line.pcap")))
                .containsOnly(false);
        assertThat(refusal(folder, () -> new TestBench().analyze(Capture.of(folder.resolve("speech.hex")))))
                .isEqualTo("cannot read speech.hex: it is a file of RTP payloads, not of TRAU frames; 'trausim"
                        + " convert' reads it");
        assertThat(refusal(folder, () -> new TestBench().analyze(Capture.of(folder.resolve("speech.pcap")))))
                .isEqualTo("no TRAU frames in speech.pcap: it has RTP or Osmux, and no E1; 'trausim convert' gets"
                        + " the speech out of it");
    }
}
