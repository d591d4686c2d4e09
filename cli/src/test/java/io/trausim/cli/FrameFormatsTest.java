package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechReader;
import io.trausim.speech.iuup.IuupPdu;
import io.trausim.speech.iuup.IuupSpeech;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.OctetBits;
import io.trausim.speech.rtp.RtpPayloadFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameFormatsTest {
    @TempDir
    Path folder;

    /** A storage file with a frame of every type. */
    private static byte[] everyType(Codec codec) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes((codec == Codec.AMR ? "#!AMR\n" : "#!AMR-WB\n").getBytes(StandardCharsets.US_ASCII));
        for (int type = 0; type < 16; type++) {
            int bitCount = AmrFrameType.bitCount(codec, type);
            if (bitCount >= 0) {
                byte[] noise = new byte[60];
                new Random(type).nextBytes(noise);
                noise[4] = type == AmrFrameType.sid(codec) ? (byte) 0x14 : noise[4]; // an update, in mode 2 or 4
                byte[] payload = new byte[(bitCount + 7) / 8];
                OctetBits.copy(noise, 0, payload, 0, bitCount);
                file.write(type << 3 | (type == 14 ? 0 : 4));
                file.writeBytes(payload);
            }
        }
        return file.toByteArray();
    }

    private List<String> tshark(List<byte[]> payloads, String options) throws Exception {
        Pcaps pcap = new Pcaps("ethernet", false);
        for (int i = 0; i < payloads.size(); i++) {
            pcap.add(
                    160L * i,
                    1,
                    2,
                    4000,
                    ByteBuffer.allocate(12 + payloads.get(i).length)
                            .putInt(0x8060_0000 + i)
                            .putInt(160 * i)
                            .putInt(1)
                            .put(payloads.get(i))
                            .array());
        }
        List<Object> args = new ArrayList<>(List.of(
                "tshark -r", pcap.write(folder.resolve("t.pcap")), "-d udp.port==4001,rtp -T fields -E separator=,"));
        Stream.of(options.split("\\|"))
                .forEach(option -> args.add(option.contains(":") ? Processes.whole(option) : option));
        return Outside.lines(args.toArray());
    }

    private static List<SpeechFrame> frames(Codec codec) throws IOException {
        SpeechReader reader = (codec == Codec.AMR ? SpeechFormat.AMR : SpeechFormat.AWB)
                .reader(codec, new ByteArrayInputStream(everyType(codec)));
        List<SpeechFrame> frames = new ArrayList<>();
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); ) {
            frames.add(new SpeechFrame().copyFrom(frame));
        }
        return frames;
    }

    private static String amrOptions(Codec codec, String encoding) {
        return "-d rtp.pt==96,amr -o|amr.encoding.version:" + encoding + "|-o|amr.mode:"
                + (codec == Codec.AMR ? "Narrowband AMR" : "Wideband AMR") + "|";
    }

    @ParameterizedTest
    @CsvSource({"AMR, amr, if1", "AMR, amr, if2", "AMR_WB, awb, if1", "AMR_WB, awb, if2"})
    void everyFrameTypeSurvivesAConversionAndItsCodecIsRecognised(Codec codec, String storage, String format)
            throws IOException {
        Path first = Files.write(folder.resolve("a." + storage), everyType(codec));
        Trausim.run("convert", first, folder.resolve("b." + format)).exits(0);
        Trausim.run("convert", folder.resolve("b." + format), folder.resolve("c." + storage))
                .exits(0);
        assertThat(folder.resolve("c." + storage)).hasSameBinaryContentAs(first);
    }

    @Test
    void if1sCrcCoversClassAAlone() throws IOException {
        Trausim.run("convert", Files.write(folder.resolve("a.amr"), everyType(Codec.AMR)), folder.resolve("b.if1"))
                .exits(0);
        byte[] if1 = ScenarioTest.read(folder.resolve("b.if1"));
        // Long division of the 42 class A bits of 4.75 by D^8 + D^6 + D^5 + D^4 + 1.
        BigInteger rest = new BigInteger(1, if1, 3, 6).shiftRight(6).shiftLeft(8);
        while (rest.bitLength() > 8) {
            rest = rest.xor(BigInteger.valueOf(0x171).shiftLeft(rest.bitLength() - 9));
        }
        assertThat(if1[2]).isEqualTo(rest.byteValue());
        if1[3] ^= 1;
        assertThat(Trausim.pipe(if1, "convert --format if1 --codec amr --to amr - -")
                        .exits(0)
                        .stdout()[6])
                .as("4.75, bad")
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"AMR, nb, IF1", "AMR, nb, IF2", "AMR_WB, wb, IF1", "AMR_WB, wb, IF2"})
    void tsharkReadsOurIf1AndIf2(Codec codec, String band, SpeechFormat format) throws Exception {
        List<byte[]> payloads = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (SpeechFrame frame : frames(codec).subList(0, codec.modes().size() + 1)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            frame.setRequest(codec.modes().get(3));
            format.writer(codec, out).write(frame);
            payloads.add(out.toByteArray());
            boolean sid = frame.frameClass().isSid();
            expected.add(AmrFrameType.of(frame) + (format == SpeechFormat.IF1 ? ",3" : "") + (sid ? ",1" : ","));
        }
        String prefix = " -e amr." + band + "." + format;
        assertThat(tshark(
                        payloads,
                        amrOptions(codec, "AMR " + format.name()) + prefix + ".ft"
                                + (format == SpeechFormat.IF1 ? prefix + ".modereq" : "") + " -e amr." + format
                                + ".sti"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"AMR, nb, true", "AMR, nb, false", "AMR_WB, wb, true", "AMR_WB, wb, false"})
    void tsharkReadsOurRtp(Codec codec, String band, boolean aligned) throws Exception {
        List<byte[]> payloads = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (SpeechFrame frame : frames(codec).subList(0, codec.modes().size() + 1)) {
            byte[] out = new byte[200];
            frame.setRequest(codec.modes().get(3));
            payloads.add(Arrays.copyOf(out, new RtpPayloadFormat(codec, aligned).write(List.of(frame, frame), out, 0)));
            expected.add("3,%1$d,%1$d,1,1,,".formatted(AmrFrameType.of(frame)));
        }
        String prefix = " -e amr." + band;
        String fields = prefix + ".cmr" + prefix
                + ".toc.ft -e amr.toc.q -e amr.not_enough_data_for_frames -e amr.superfluous_data";
        assertThat(tshark(
                        payloads,
                        amrOptions(codec, aligned ? "RFC 3267 octet aligned" : "RFC 3267 BW-efficient") + fields))
                .isEqualTo(expected);
    }

    @Test
    void tsharkReadsOurIuup() throws Exception {
        RfciTable table = RfciTable.of(List.of(Mode.AMR_5_90, Mode.AMR_12_2));
        List<byte[]> payloads = Stream.of(
                        IuupPdu.control(0, 0, 1, IuupPdu.INITIALISATION, table.toInitialisation()),
                        IuupPdu.control(0, 1, 1, IuupPdu.RATE_CONTROL, table.toRateControl(Mode.AMR_5_90)),
                        IuupPdu.control(0, 2, 1, IuupPdu.TIME_ALIGNMENT, new byte[] {12, 0}),
                        new IuupSpeech().toPdu(frames(Codec.AMR).get(2), 5, table))
                .map(pdu -> {
                    byte[] out = new byte[200];
                    return Arrays.copyOf(out, pdu.write(out, 0));
                })
                .toList();
        assertThat(tshark(
                        payloads,
                        "-d rtp.pt==96,iuup -e _ws.expert -e"
                                + " iuup.rfci.1.flow.1.len -e iuup.rfci.0 -e iuup.delay -e iuup.rfci -e iuup.framenum"))
                .map(line -> line.replaceAll("0x0+", ""))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith(",63,"),
                        line -> assertThat(line).startsWith(",,"),
                        line -> assertThat(line).startsWith(",,,").contains("1770"),
                        line -> assertThat(line).startsWith(",").endsWith(",1,5"));
    }

    private static List<byte[]> payloads(String vector, int port) throws Exception {
        return Outside.lines(
                        "tshark -r",
                        Outside.vector(vector),
                        "--enable-heuristic rtp_udp -Y udp.srcport==" + port,
                        "-T fields -e rtp.payload")
                .stream()
                .map(HexFormat.of()::parseHex)
                .toList();
    }

    private List<SpeechFrame> converted(String vector, int stream) throws IOException {
        Trausim.run("convert --stream " + stream, Outside.vector(vector), folder.resolve("out.amr"))
                .exits(0);
        SpeechReader reader = SpeechFormat.AMR.reader(
                Codec.AMR, new ByteArrayInputStream(ScenarioTest.read(folder.resolve("out.amr"))));
        List<SpeechFrame> frames = new ArrayList<>();
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); ) {
            frames.addAll(frame.frameClass().isEmpty() ? List.of() : List.of(new SpeechFrame().copyFrom(frame)));
        }
        return frames;
    }

    @ParameterizedTest
    @CsvSource({"1, 4020", "2, 30004"})
    void theRealRtpCallConvertsAndItsPayloadsAreRebuilt(int stream, int port) throws Exception {
        assertThat(Trausim.run("convert", Outside.vector("rtp-amr-call.pcap"), folder.resolve("any.amr"))
                        .exits(0)
                        .err())
                .contains("2 streams", "octet-aligned amr");
        byte[] out = new byte[100];
        assertThat(converted("rtp-amr-call.pcap", stream).stream().map(frame -> {
                    frame.setRequest(Mode.AMR_5_90);
                    return Arrays.copyOf(out, new RtpPayloadFormat(Codec.AMR, true).write(List.of(frame), out, 0));
                }))
                .containsExactlyElementsOf(payloads("rtp-amr-call.pcap", port));
    }

    @ParameterizedTest
    @CsvSource({"1, 40000", "2, 50000"})
    void theRealIuupCallConvertsEveryCrcChecksAndItsPdusAreRebuilt(int stream, int port) throws Exception {
        byte[] init = payloads("iuup-call.pcap", 40_000).get(0);
        RfciTable table = new RfciTable();
        table.read(IuupPdu.parse(init, 0, init.length).payload());
        Iterator<SpeechFrame> frames = converted("iuup-call.pcap", stream).iterator();
        for (byte[] payload : payloads("iuup-call.pcap", port)) {
            IuupPdu pdu = IuupPdu.parse(payload, 0, payload.length);
            byte[] out = new byte[payload.length];
            (pdu.isControl() ? pdu : new IuupSpeech().toPdu(frames.next(), pdu.frameNumber(), table)).write(out, 0);
            assertThat(pdu.payloadSound()).isTrue();
            assertThat(out).isEqualTo(payload);
        }
        assertThat(frames).isExhausted();
    }
}
