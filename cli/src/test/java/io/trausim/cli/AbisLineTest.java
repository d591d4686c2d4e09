package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole lines with signalling and TFO, through the commands. */
class AbisLineTest {
    private static final Path SAMPLE = Trausim.ROOT.resolve("captures/abis-line.pcap.gz");

    @TempDir
    Path folder;

    private static List<JsonNode> jsonLines(String vector) throws IOException {
        return Files.readAllLines(Outside.vector(vector)).stream()
                .map(Trausim::parse)
                .toList();
    }

    private static List<String> columns(Iterable<JsonNode> rows, String... keys) {
        List<String> lines = new ArrayList<>();
        rows.forEach(row ->
                lines.add(Stream.of(keys).map(key -> row.at("/" + key).asText()).collect(Collectors.joining(" "))));
        return lines;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theOutsideLineHasThreeCallsAndTwoLinksWithOrWithoutItsOml(int skippedSeconds) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String side : List.of("downlink", "uplink")) {
            try (InputStream in = new GZIPInputStream(
                    Files.newInputStream(Outside.vector("signalling/abis-line-" + side + ".e1.gz")))) {
                in.skipNBytes(256_000L * skippedSeconds);
                files.add(Files.write(folder.resolve(side), in.readAllBytes()));
            }
        }
        Trausim run = Trausim.run("analyze --json", files.get(0), files.get(1)).exits(1);
        assertThat(columns(
                        run.json().get("calls"),
                        "channel",
                        "tei",
                        "channelNumber",
                        "uplink/frames",
                        "downlink/frames",
                        "measurements"))
                .containsExactlyInAnyOrderElementsOf(columns(
                        jsonLines("signalling/abis-line.calls.jsonl"),
                        "channel",
                        "tei",
                        "channelNumber",
                        "uplinkFrames",
                        "downlinkFrames",
                        "measurementResults"));
        assertThat(columns(run.json().get("links"), "channel", "rate", "direction"))
                .containsExactly("1 64 uplink", "1 64 downlink", "4.0 16 uplink", "4.0 16 downlink");
        assertThat(run.json().get("other")).isEmpty();
        assertThat(run.rules()).containsOnly("order-ignored", "order-persistent", "sid-flag");
    }

    @ParameterizedTest
    @CsvSource({
        "lapd-64k-uplink, lapd-64k, uplink",
        "lapd-64k-downlink, lapd-64k, downlink",
        "racal-sabme, racal-sabme, downlink"
    })
    void aLinkSettlesItsFilesDirectionAndBitOrder(String name, String expected, String direction) throws IOException {
        byte[] octets = Files.readAllBytes(Outside.vector("signalling/" + name + ".bin"));
        List<JsonNode> wanted = jsonLines("signalling/" + expected + ".expected.jsonl").stream()
                .filter(frame -> frame.get("direction").asText().equals(direction)
                        && frame.get("fcsOk").asBoolean())
                .toList();
        for (byte[] file : List.of(octets, FormatsTest.reversed(octets))) {
            List<JsonNode> got = Trausim.pipe(file, "decode --signalling --json -").frames().stream()
                    .filter(frame -> frame.get("fcs").asText().equals("ok"))
                    .toList();
            assertThat(columns(got, "direction", "sapi", "tei", "hex"))
                    .isEqualTo(columns(wanted, "direction", "tshark/lapd.sapi", "tshark/lapd.tei", "hex"));
        }
        Trausim.pipe(octets, "decode -").refuses("no TRAU frames", "--signalling");
    }

    @Test
    void aLapdPcapIsReadAndItsMessagesAreUnderstood() {
        Path pcap = Outside.vector("signalling/lapd-64k.pcap");
        assertThat(Trausim.run("analyze --json", pcap).exits(1).rules())
                .containsExactly("call-failed", "connection-failure");
        assertThat(Trausim.run("decode --signalling", pcap).exits(0).out())
                .contains(
                        "CHANNEL ACTIVATION  TN 5 TCH/F; amr 4.75/5.90/7.95/12.2, DTXu, DTXd",
                        "amr-wb 6.60/8.85/12.65",
                        "TN 6 TCH/H 0; hr",
                        "remote transcoder failure (cause 0x28)",
                        "HANDOVER DETECTION");
    }

    @Test
    void measurementsAgreeWithWireshark() throws IOException {
        List<String> wanted = jsonLines("signalling/abis-line.expected.jsonl").stream()
                .map(frame -> frame.get("tshark"))
                .filter(fields -> fields.has("rr.rxlev_sub_serv_cell"))
                .map(fields -> "uplink %d dBm, RXQUAL %d; downlink %d dBm, RXQUAL %d"
                        .formatted(
                                fields.get("rsl.rxlev_sub_up").asInt() - 110,
                                fields.get("rsl.rxqual_sub_up").asInt(),
                                fields.get("rr.rxlev_sub_serv_cell").asInt() - 110,
                                fields.get("rr.rxqual_sub_serv_cell").asInt()))
                .toList();
        assertThat(Trausim.run("decode --signalling", Outside.vector("signalling/abis-line.pcap"))
                        .out())
                .contains(wanted);
    }

    @Test
    void wiresharkReadsTheExtractedSignallingAndSoDoWe() throws Exception {
        Path file = folder.resolve("lapd.pcapng");
        assertThat(Trausim.run("extract --signalling", SAMPLE, "-o", file)
                        .exits(0)
                        .err())
                .contains("-o lapd.use_gsm_sapi_values:TRUE");
        assertThat(Trausim.run("decode --signalling", file).out().replaceAll("(?m)^.{13}", ""))
                .isEqualTo(Trausim.run("decode --signalling", SAMPLE).out().replaceAll("(?m)^.{13}", ""));
        String tshark =
                "tshark -o lapd.use_gsm_sapi_values:TRUE -T fields -e lapd.direction -e gsm_abis_rsl.msg_type -Y";
        assertThat(Outside.lines(
                        tshark, "gsm_abis_rsl.msg_type==0x21||gsm_abis_rsl.msg_type==0x24||_ws.malformed", "-r", file))
                .containsExactly("1\t0x21", "1\t0x21", "1\t0x21", "0\t0x24");
        Trausim.run("extract --signalling", SAMPLE, "-o", folder.resolve("lapd.wav"))
                .refuses(".pcapng");
        Trausim.run("extract --signalling", Trausim.ROOT.resolve("captures/amr-uplink.bin"), "-o", file)
                .refuses("no signalling link");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nokia-tfo-fr", "nokia-tfo-hr", "made-tfo-efr"})
    void tfoIsDecodedInEitherBitOrder(String name) throws IOException {
        byte[] octets = Files.readAllBytes(Outside.vector("tfo/" + name + ".bin"));
        List<JsonNode> frames = jsonLines("tfo/" + name + ".expected.jsonl");
        for (byte[] file : List.of(octets, FormatsTest.reversed(octets))) {
            JsonNode result = Trausim.pipe(file, "analyze --json -").isClean().json();
            assertThat(result.get("channels")).isEmpty();
            assertThat(columns(result.get("other"), "channel", "carries", "frames"))
                    .containsExactly("1 tfo " + frames.size());
            assertThat(columns(result.at("/other/0/messages"), "message"))
                    .isEqualTo(columns(jsonLines("tfo/" + name + ".messages.jsonl"), "name"));
            assertThat(columns(Trausim.pipe(file, "decode --json -").frames(), "type", "embed", "payload"))
                    .isEqualTo(columns(frames, "type", "embed", "payload"));
        }
        Trausim.pipe(octets, "extract - -o", folder.resolve("tfo.hex")).exits(0);
        assertThat(Files.readAllLines(folder.resolve("tfo.hex"))).hasSize(frames.size());
    }

    @Test
    void tfoWithoutItsMessagesIsKnownByTheAudioAroundIt() throws IOException {
        byte[] octets = Files.readAllBytes(Outside.vector("tfo/made-tfo-efr.bin"));
        JsonNode result = Trausim.pipe(Arrays.copyOfRange(octets, 7000, octets.length), "analyze --json -")
                .isClean()
                .json();
        assertThat(columns(result.get("other"), "carries", "frames")).containsExactly("tfo 91");
    }

    @Test
    void dataCallsOfEveryKindAreCalls() {
        JsonNode result = Trausim.run("analyze --json", Outside.vector("data/data-timeslot-uplink.bin"))
                .isClean()
                .json();
        assertThat(columns(result.get("calls"), "channel", "uplink/frames"))
                .containsExactly("1.0 30", "1.1 30", "1.2 30", "1.3 30");
        assertThat(result.get("other")).isEmpty();
    }

    @Test
    void theSampleListsItsFailedCallFirstInTextAndOnThePage() throws IOException {
        Path report = folder.resolve("report.html");
        assertThat(Trausim.run("analyze", SAMPLE, "--report", report).exits(1).out())
                .containsPattern("findings\n +2 +2.2 .* amr .* failed +TEI 1 TN 2 TCH/F .*call-failed")
                .containsPattern("link 64k +1 uplink")
                .containsPattern("idle +3-31");
        assertThat(Files.readString(report)).contains("class=\"link\">link", "remote transcoder failure");
        assertThat(columns(
                        Trausim.run("analyze --json", SAMPLE).json().get("calls"),
                        "number",
                        "codecs/0",
                        "ending",
                        "cause"))
                .containsExactly("1 efr released null", "2 amr failed 40", "3 fr open null");
    }

    @Test
    void narrowingKeepsNumbersAndTies() {
        JsonNode result =
                Trausim.run("analyze --json --channels 2.3", SAMPLE).isClean().json();
        assertThat(columns(result.get("calls"), "number", "channelNumber")).containsExactly("3 11");
        assertThat(result.get("links")).isEmpty();
        Trausim.run("analyze --channels 7", SAMPLE).refuses("no calls");
    }

    @Test
    void oneCallIsPickedByItsNumber() throws IOException {
        int frames = Trausim.run("analyze --json", SAMPLE)
                .json()
                .at("/calls/0/uplink/frames")
                .asInt();
        assertThat(columns(
                        Trausim.run("decode --json --call 1 --direction uplink", SAMPLE)
                                .frames(),
                        "channel"))
                .hasSize(frames)
                .containsOnly("2.1");
        assertThat(Trausim.run("decode --signalling --call 2", SAMPLE).out().lines())
                .isNotEmpty()
                .allMatch(line -> line.contains("TN 2"));
        Trausim.run("extract --call 1 --direction uplink", SAMPLE, "-o", folder.resolve("call.hex"))
                .exits(0);
        assertThat(Files.readAllLines(folder.resolve("call.hex"))).hasSize(frames);
        JsonNode replayed = Trausim.run("replay --json --into trau --call 1", SAMPLE)
                .exits(0)
                .json();
        assertThat(columns(replayed.get("calls"), "channel", "start", "uplink/frames"))
                .containsExactly("2.1 0.1 " + frames);
        Trausim.run("decode --call 4", SAMPLE).refuses("there is no call 4; the capture has 3");
        Trausim.run("decode --call 1 -").refuses("plain file");
    }

    @Test
    void theSummaryOfManyCallsFitsAScreen() throws IOException {
        String events = IntStream.range(0, 4)
                .mapToObj(i -> "{at: %dms, call: start}, {at: %dms, call: release}".formatted(2500 * i, 2500 * i + 300))
                .collect(Collectors.joining(", "));
        Path scenario = Files.writeString(
                folder.resolve("many.yaml"), "{channels: all, duration: 9s, events: [" + events + "]}");
        Trausim.run("loopback", scenario, "--record", folder.resolve("many.pcap"));
        assertThat(Trausim.run("analyze", folder.resolve("many.pcap")).out())
                .contains("Calls: 496", "and 488 more")
                .satisfies(out -> assertThat(out.lines().count()).isLessThan(30));
    }
}
