package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames and timeslots as other programs print and pack them, and files that are something else. */
class BroughtFilesTest {
    @TempDir
    static Path folder;

    private static Path timeslot;
    private static List<String> frames;

    @BeforeAll
    static void record() throws IOException {
        timeslot = folder.resolve("call.bin");
        Trausim.run(
                "loopback --codec efr --dtx --duration 1s --record-downlink",
                timeslot,
                "--record-uplink",
                folder.resolve("up.bin"));
        frames = decoded(timeslot);
        Files.write(folder.resolve("frames.raw"), HexFormat.of().parseHex(String.join("", frames)));
    }

    private static List<String> decoded(Object file) {
        return Trausim.run("decode --json", file).frames().stream()
                .map(frame -> frame.get("hex").asText())
                .toList();
    }

    private static Path shell(String command) throws Exception {
        Path out = Files.createTempFile(folder, "made", "");
        return Files.write(out, Outside.output("sh -c", Processes.whole("cd " + folder + " && " + command)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "xxd",
                "xxd -p -c 7",
                "xxd -g1",
                "xxd -u -g4 -c 32",
                "xxd -b",
                "xxd -i",
                "hexdump -C",
                "hexdump",
                "od",
                "od -b",
                "od -x",
                "od -Ax -tx1z",
                "od -Ad -tx1",
                "od -An -v -tx1",
                "od -An -v -tx2",
                "xxd -e",
                "gzip -c",
                "bzip2 -c",
                "xz -c",
                "zstd -qc",
                "tar -cJf -",
                "zip -q -"
            })
    void whatAProgramMakesOfATimeslotOrOfFramesIsRead(String program) throws Exception {
        Outside.program(program);
        assertThat(decoded(shell(program + " call.bin"))).isEqualTo(frames);
        assertThat(decoded(shell(program + " frames.raw"))).isEqualTo(frames);
    }

    @Test
    void amrFilesThatWereJoinedAreOneFile() throws Exception {
        Trausim.run("extract", timeslot, "-o", folder.resolve("part.amr")).exits(0);
        Trausim.run("convert", folder.resolve("part.amr"), folder.resolve("part.hex"))
                .exits(0);
        Trausim.run("convert", shell("cat part.amr part.amr"), folder.resolve("whole.hex"))
                .exits(0);
        assertThat(folder.resolve("whole.hex"))
                .hasContent(Files.readString(folder.resolve("part.hex")).repeat(2));
    }

    @ParameterizedTest
    @CsvSource({
        "--channel 7, out.pcap, only timeslot 1",
        "--channel 2:1.0, out.e1, no line 2",
        "--stream 1, out.e1, for speech",
        "--channel 1.0, out.amr, extract"
    })
    void aFilterThatCannotApplyIsRefused(String flags, String output, String why) {
        Trausim.run("convert", timeslot, folder.resolve(output), flags).refuses(why);
    }

    private static String each(String hex, String format, IntUnaryOperator value) {
        return IntStream.range(0, hex.length() / 2)
                .mapToObj(i -> format.formatted(value.applyAsInt(HexFormat.fromHexDigits(hex, 2 * i, 2 * i + 2))))
                .collect(Collectors.joining());
    }

    private static String bits(String hex) {
        return new BigInteger("1" + hex, 16).toString(2).substring(1);
    }

    private static String paste(String style, int number, String hex) {
        return switch (style) {
            case "escapes" -> "b'" + each(hex, "\\x%02x", octet -> octet) + "'\n";
            case "octal" -> "\"" + each(hex, "\\%03o", octet -> octet) + "\"\n";
            case "java" -> "[" + each(hex, "%d, ", octet -> (byte) octet) + "]\n";
            case "csv" -> "\"%d\";\"0.02\";\"%s\";\"ok\"\r\n".formatted(number, each(hex, "%02X:", octet -> octet));
            case "log" -> "12:00:00.123 rx ts=1 len=40 data=" + hex + "\n";
            case "bits" -> bits(hex).replaceAll("(.{77})", "$1\n") + "\n";
            case "odd-width" -> hex.replaceAll("(.{33})", "$1\n") + "\n";
            case "two-a-line" -> hex + (number % 2 == 0 ? "" : "\n");
            default -> hex;
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"escapes", "octal", "java", "csv", "log", "bits", "odd-width", "two-a-line", "one-line"})
    void pastedFramesAreReadWhetherOneOrMany(String style) throws IOException {
        for (int count : List.of(1, frames.size())) {
            String text = IntStream.range(0, count)
                    .mapToObj(i -> paste(style, i, frames.get(i)))
                    .collect(Collectors.joining());
            assertThat(decoded(Files.writeString(folder.resolve(style + ".txt"), text)))
                    .isEqualTo(frames.subList(0, count));
        }
    }

    @ParameterizedTest
    @CsvSource({"call.bin, false, true", "call.bin, true, false", "frames.raw, false, true", "frames.raw, true, true"})
    void bitsMayBeOneAnOctetOrInverted(String name, boolean unpacked, boolean inverted) throws IOException {
        String hex = each(
                HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(name))),
                "%02x",
                octet -> inverted ? 0xFF - octet : octet);
        Path file = Files.write(
                folder.resolve(name + unpacked + inverted),
                HexFormat.of().parseHex(unpacked ? bits(hex).replaceAll(".", "0$0") : hex));
        assertThat(decoded(file)).isEqualTo(frames);
    }

    @Test
    void aDamagedFrameAmongThoseBackToBackIsJudgedAndNotDropped() throws IOException {
        byte[] octets = Files.readAllBytes(folder.resolve("frames.raw"));
        Arrays.fill(octets, 20 * 40, 20 * 40 + 12, (byte) 0x12);
        Trausim run = Trausim.pipe(octets, "analyze --json -").exits(1);
        assertThat(run.json().at("/channels/0/frames").asInt()).isEqualTo(frames.size());
    }

    @Test
    void anArchiveOfSeveralCapturesListsThemAndEachCanBeNamed() throws Exception {
        Outside.program("zip");
        Files.writeString(folder.resolve("README.txt"), "Two captures of one call.\n");
        Path zip = shell("zip -q - README.txt up.bin call.bin");
        Trausim.run("decode", zip).refuses("2 captures (up.bin, call.bin)", "/up.bin after the archive's name");
        Trausim.run("decode", zip.resolve("other.bin")).refuses("no member other.bin");
        assertThat(Trausim.run("analyze --json", zip.resolve("up.bin"), zip.resolve("call.bin"))
                        .exits(0)
                        .json()
                        .get("channels"))
                .hasSize(2);
        assertThat(decoded(shell("tar -czf - README.txt call.bin"))).isEqualTo(frames);
        Trausim.run("decode", shell("gzip -c call.bin | gzip | gzip | gzip | gzip"))
                .refuses("more than 4 times");
    }

    @ParameterizedTest
    @CsvSource({"255044462d312e340a, a PDF document", "0000020012050010, K12", "2321414d520a3c, trausim convert"})
    void anotherKindOfFileIsNamed(String start, String part) {
        Trausim.pipe(HexFormat.of().parseHex(start + "00".repeat(100)), "analyze -")
                .refuses(part);
    }

    @Test
    void whatMatchesNothingAndWhatIsNotUnicodeAreSaid() throws IOException {
        assertThat(Trausim.run("decode --channel 7.0", timeslot).exits(0).err())
                .contains("none of the", "they are on 1.0");
        Trausim.run("analyze", "caf" + (char) 0xFFFD + ".bin").refuses("this locale's character set");
        Path scenario = Files.writeString(
                folder.resolve("old.yaml"), "description: Gerät\nduration: 2s\n", StandardCharsets.ISO_8859_1);
        Trausim run = Trausim.run("loopback", scenario).exits(0);
        assertThat(run.out() + run.err()).contains("Gerät", "is not in UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sox speech.wav -B -t wav -",
                "ffmpeg -v error -i speech.wav -rf64 always -f wav long.wav && cat long.wav"
            })
    void rifxAndRf64HaveTheSameSamples(String command) throws Exception {
        Outside.program(command);
        Files.copy(SpeechTest.SPEECH, folder.resolve("speech.wav"), StandardCopyOption.REPLACE_EXISTING);
        Trausim.run("convert", SpeechTest.SPEECH, folder.resolve("plain.alaw")).exits(0);
        Trausim.run("convert", shell(command), folder.resolve("other.alaw")).exits(0);
        assertThat(folder.resolve("other.alaw")).hasSameBinaryContentAs(folder.resolve("plain.alaw"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hex", "twts001"})
    void convertReadsWhatExtractWritesOfACallThatChangesCodec(String format) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("change.yaml"),
                "codec: fr\ndtx: true\nfer: 0.1\nduration: 8s\nevents: [{at: 2s, codec: hr}, {at: 4s, codec:"
                        + " amr}, {at: 6s, codec: efr}]");
        Path call = folder.resolve("change.bin");
        Path written = folder.resolve(format + "-1.hex");
        Path again = folder.resolve(format + "-2.hex");
        Trausim.run("loopback", scenario, "--record-uplink", call);
        Trausim.run("extract --to", format, call, "-o", written).exits(0);
        Trausim.run("convert --to", format, written, again).exits(0);
        assertThat(again).hasSameTextualContentAs(written);
        Trausim.run("analyze", written).refuses("RTP payloads");
        if (format.equals("twts001")) {
            JsonNode bad = Trausim.run("decode --json --type fr", call).frames().stream()
                    .filter(frame ->
                            frame.get("bfi").asInt() == 1 && frame.get("taf").asInt() == 0)
                    .reduce((first, later) -> later)
                    .orElseThrow();
            assertThat(Files.readAllLines(written))
                    .contains("ea" + bad.get("payload").asText())
                    .anyMatch(line -> line.matches("e[9b]d.*"));
        }
    }
}
