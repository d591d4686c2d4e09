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
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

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

    private List<String> tshark(Map<Integer, List<byte[]>> payloadsByType, String options) throws Exception {
        Pcaps pcap = new Pcaps("ethernet", false);
        int number = 0;
        for (int type : new TreeSet<>(payloadsByType.keySet())) {
            for (byte[] payload : payloadsByType.get(type)) {
                byte[] datagram = ByteBuffer.allocate(12 + payload.length)
                        .putInt(0x8000_0000 | type << 16 | number)
                        .putInt(160 * number)
                        .putInt(1)
                        .put(payload)
                        .array();
                pcap.add(160L * number++, 1, 2, 4000, datagram);
            }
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

    @Test
    void convertTakesItsFormatsFromSuffixesOrFromFlags() throws IOException {
        Path first = Files.write(folder.resolve("a.awb"), everyType(Codec.AMR_WB));
        Trausim.run("convert", first, folder.resolve("b.if1")).exits(0);
        assertThat(Trausim.pipe(
                                Files.readAllBytes(folder.resolve("b.if1")),
                                "convert --format if1 --codec amr-wb --to awb - -")
                        .exits(0)
                        .stdout())
                .isEqualTo(everyType(Codec.AMR_WB));
    }

    /** A frame of each mode and a SID, all with a request for the fourth mode. */
    private static List<SpeechFrame> speechAndSid(Codec codec) throws IOException {
        List<SpeechFrame> frames = frames(codec).subList(0, codec.modes().size() + 1);
        frames.forEach(frame -> frame.setRequest(codec.modes().get(3)));
        return frames;
    }

    /**
     * What tshark reads in payloads of AMR and of AMR-WB. It is slow to start, so one run takes both. In a field's
     * name, BAND stands for either codec. Fields without a value are left out.
     */
    private List<String> tsharkOnAmr(Map<Codec, List<byte[]>> payloads, String encoding, String fields)
            throws Exception {
        String names = Stream.of(fields.split(" "))
                .flatMap(field -> Stream.of(field.replace("BAND", "nb"), field.replace("BAND", "wb"))
                        .distinct())
                .collect(Collectors.joining(" -e ", " -e ", ""));
        return tshark(
                        Map.of(96, payloads.get(Codec.AMR), 97, payloads.get(Codec.AMR_WB)),
                        "-d rtp.pt==96,amr -d rtp.pt==97,amr_wb -o|amr.encoding.version:" + encoding + "|" + names)
                .stream()
                .map(line -> line.replaceAll(",+", " ").strip())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"IF1", "IF2"})
    void tsharkReadsOurIf1AndIf2(SpeechFormat format) throws Exception {
        Map<Codec, List<byte[]>> payloads = Map.of(Codec.AMR, new ArrayList<>(), Codec.AMR_WB, new ArrayList<>());
        List<String> expected = new ArrayList<>();
        boolean hasRequest = format == SpeechFormat.IF1;
        for (Codec codec : List.of(Codec.AMR, Codec.AMR_WB)) {
            for (SpeechFrame frame : speechAndSid(codec)) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                format.writer(codec, out).write(frame);
                payloads.get(codec).add(out.toByteArray());
                expected.add(AmrFrameType.of(frame)
                        + (hasRequest ? " 3" : "")
                        + (frame.frameClass().isSid() ? " 1" : ""));
            }
        }
        String fields = hasRequest ? "amr.BAND.if1.ft amr.BAND.if1.modereq amr.if1.sti" : "amr.BAND.if2.ft amr.if2.sti";
        assertThat(tsharkOnAmr(payloads, "AMR " + format.name(), fields)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"true, RFC 3267 octet aligned", "false, RFC 3267 BW-efficient"})
    void tsharkReadsOurRtp(boolean aligned, String encoding) throws Exception {
        Map<Codec, List<byte[]>> payloads = Map.of(Codec.AMR, new ArrayList<>(), Codec.AMR_WB, new ArrayList<>());
        List<String> expected = new ArrayList<>();
        for (Codec codec : List.of(Codec.AMR, Codec.AMR_WB)) {
            for (SpeechFrame frame : speechAndSid(codec)) {
                byte[] out = new byte[200];
                int length = new RtpPayloadFormat(codec, aligned).write(List.of(frame, frame), out, 0);
                payloads.get(codec).add(Arrays.copyOf(out, length));
                expected.add("3 %1$d %1$d 1 1".formatted(AmrFrameType.of(frame)));
            }
        }
        String fields = "amr.BAND.cmr amr.BAND.toc.ft amr.toc.q amr.not_enough_data_for_frames amr.superfluous_data";
        assertThat(tsharkOnAmr(payloads, encoding, fields)).isEqualTo(expected);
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
                        Map.of(96, payloads),
                        "-d rtp.pt==96,iuup -e _ws.expert -e"
                                + " iuup.rfci.1.flow.1.len -e iuup.rfci.0 -e iuup.delay -e iuup.rfci -e iuup.framenum"))
                .map(line -> line.replaceAll("0x0+", ""))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith(",63,"),
                        line -> assertThat(line).startsWith(",,"),
                        line -> assertThat(line).startsWith(",,,").contains("1770"),
                        line -> assertThat(line).startsWith(",").endsWith(",1,5"));
    }

    /** The RTP payloads of a capture as tshark finds them, by their source port. */
    private static Map<Integer, List<byte[]>> payloadsByPort(String vector) throws Exception {
        return Outside.lines(
                        "tshark -r",
                        Outside.vector(vector),
                        "--enable-heuristic rtp_udp -Y rtp",
                        "-T fields -e udp.srcport -e rtp.payload")
                .stream()
                .map(line -> line.split("\t", -1))
                .collect(Collectors.groupingBy(
                        cells -> Integer.valueOf(cells[0]),
                        Collectors.mapping(cells -> HexFormat.of().parseHex(cells[1]), Collectors.toList())));
    }

    private List<SpeechFrame> converted(String vector, int stream) throws IOException {
        Trausim.run("convert --stream " + stream, Outside.vector(vector), folder.resolve("out.amr"))
                .exits(0);
        SpeechReader reader = SpeechFormat.AMR.reader(
                Codec.AMR, new ByteArrayInputStream(Files.readAllBytes(folder.resolve("out.amr"))));
        List<SpeechFrame> frames = new ArrayList<>();
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); ) {
            frames.addAll(frame.frameClass().isEmpty() ? List.of() : List.of(new SpeechFrame().copyFrom(frame)));
        }
        return frames;
    }

    @Test
    void theRealRtpCallConvertsAndItsPayloadsAreRebuilt() throws Exception {
        assertThat(Trausim.run("convert", Outside.vector("rtp-amr-call.pcap"), folder.resolve("any.amr"))
                        .exits(0)
                        .err())
                .contains("2 streams", "octet-aligned amr");
        Map<Integer, List<byte[]>> captured = payloadsByPort("rtp-amr-call.pcap");
        assertThat(converted("rtp-amr-call.pcap", 1))
                .map(FrameFormatsTest::toRtp)
                .containsExactlyElementsOf(captured.get(4020));
        assertThat(converted("rtp-amr-call.pcap", 2))
                .map(FrameFormatsTest::toRtp)
                .containsExactlyElementsOf(captured.get(30_004));
    }

    private static byte[] toRtp(SpeechFrame frame) {
        byte[] out = new byte[100];
        frame.setRequest(Mode.AMR_5_90);
        return Arrays.copyOf(out, new RtpPayloadFormat(Codec.AMR, true).write(List.of(frame), out, 0));
    }

    @Test
    void theRealIuupCallConvertsEveryCrcChecksAndItsPdusAreRebuilt() throws Exception {
        Map<Integer, List<byte[]>> captured = payloadsByPort("iuup-call.pcap");
        byte[] init = captured.get(40_000).get(0);
        RfciTable table = new RfciTable();
        table.read(IuupPdu.parse(init, 0, init.length).payload());
        assertPdusAreRebuilt(
                captured.get(40_000), converted("iuup-call.pcap", 1).iterator(), table);
        assertPdusAreRebuilt(
                captured.get(50_000), converted("iuup-call.pcap", 2).iterator(), table);
    }

    private static void assertPdusAreRebuilt(List<byte[]> payloads, Iterator<SpeechFrame> frames, RfciTable table)
            throws IOException {
        for (byte[] payload : payloads) {
            IuupPdu pdu = IuupPdu.parse(payload, 0, payload.length);
            byte[] out = new byte[payload.length];
            (pdu.isControl() ? pdu : new IuupSpeech().toPdu(frames.next(), pdu.frameNumber(), table)).write(out, 0);
            assertThat(pdu.payloadSound()).isTrue();
            assertThat(out).isEqualTo(payload);
        }
        assertThat(frames).isExhausted();
    }
}
