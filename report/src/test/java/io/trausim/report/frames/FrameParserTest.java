package io.trausim.report.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.engine.TestBench;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Direction;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.SyncPattern;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Frames that are built from the JSON in which they are printed. */
class FrameParserTest {
    private static final String V110 =
            "'v110':['00b0f0ba92bf88f6b2d2','00daaeacfebf9eb0949a','0086e4f0c4bff298f2b4','00d2bafeb8bfe098d484']";

    @TempDir
    Path folder;

    private static String bits(String json, int offset, int count) throws IOException {
        return new BigInteger("1" + FrameText.encode(json).get(0), 16)
                .toString(2)
                .substring(1 + offset, 1 + offset + count);
    }

    private String again(String json, Direction direction) throws IOException {
        return FrameText.decode(FrameText.encode(json), direction, true, folder);
    }

    @ParameterizedTest
    @CsvSource({"320, ", "320, UPLINK", "320, DOWNLINK", "160, ", "160, UPLINK", "160, DOWNLINK"})
    void anyBitsAtAllSurvivePrintingAndParsing(int bitCount, Direction direction) throws IOException {
        SplittableRandom random = new SplittableRandom(bitCount);
        List<String> seeds = bitCount == 320
                ? List.of("0000" + "ff".repeat(38))
                : List.of(
                        "00ffbf" + "ff".repeat(17),
                        "00ffffbf" + "ff".repeat(16),
                        "00ffffffff7f" + "ff".repeat(14),
                        "3f7fff7f" + "ff".repeat(16));
        List<String> frames = new ArrayList<>();
        while (frames.size() < 1000) {
            Frame frame = Frame.ofHex(seeds.get(random.nextInt(seeds.size())));
            SyncPattern pattern = SyncPattern.nearest(frame, SyncPattern.STANDARD_8K);
            for (int offset = 0; offset < bitCount; offset++) {
                int errors = pattern.errors(frame);
                frame.flipBit(offset);
                if (random.nextBoolean() || (pattern.errors(frame) > errors && random.nextInt(50) > 0)) {
                    frame.flipBit(offset);
                }
            }
            if (!Extensions.isExtension(frame)) {
                frames.add(frame.toHex());
            }
        }
        String json = FrameText.decode(frames, direction, true, folder).replaceAll("'hex':'\\w+'", "'hex':'00'");
        assertThat(FrameText.encode(json)).isEqualTo(frames);
    }

    @ParameterizedTest
    @CsvSource({"15.85", "23.85"})
    void aDamagedWidebandCallSurvivesToo(String mode) throws IOException {
        Path file = folder.resolve("call.hex");
        new TestBench()
                .loopback(Scenario.parse("{codec: amr-wb, dtx: true, ber: 1e-3, modes: " + mode + "}")
                        .with(Setting.RECORD_UPLINK, file));
        String json = FrameText.print(Capture.of(file), true, false, (tick, fields, faulty) -> true);
        assertThat(json).contains("extensionBits", "'crcSyndromes':[0,");
        assertThat(FrameText.encode(json)).isEqualTo(Files.readAllLines(file));
    }

    @ParameterizedTest
    @CsvSource({
        "hr, uplink, 1, 00010",
        "data, uplink, 1, 00111",
        "oam, uplink, 1, 01011",
        "config, uplink, 1, 11111",
        "hr, downlink, 1, 00010",
        "hr, downlink, 0, 00001"
    })
    void halfRateControlBitsHaveOddParity(String type, String direction, int ufe, String code) throws IOException {
        assertThat(bits("{'type':'" + type + "','rate':8,'direction':'" + direction + "','ufe':" + ufe + "}", 9, 5))
                .isEqualTo(code);
    }

    @Test
    void theSyncFrameOf14kDataIsOrdinaryDataAndExtendedDataHasItsSyncBits() throws IOException {
        assertThat(FrameText.encode("{'type':'data','code':20}")).containsExactly("0000d3" + "ff".repeat(37));
        String extended = "{'type':'extended-data','direction':'downlink','data':'" + "00".repeat(36) + "'}";
        assertThat(FrameText.encode(extended)).containsExactly("0000fdff" + "00".repeat(36));
        assertThat(again(extended, Direction.DOWNLINK))
                .as("the opposite sense: 0 is no error")
                .contains("'ufe':0");
    }

    @ParameterizedTest
    @CsvSource({"16, 81", "8, 73"})
    void theHalfRateCrcIsSentHighBitFirst(int rate, int offset) throws IOException {
        // D44 alone is the check value "1", whose CRC 100 is no palindrome.
        String frame = "{'type':'hr','rate':" + rate + ",'payload':'000000000010" + "00".repeat(8) + "'";
        assertThat(bits(frame + "}", offset, 3)).isEqualTo("100");
        assertThat(again(frame + ",'crc':'bad','crcSyndromes':[1]}", null)).contains("'crc':'bad','crcSyndromes':[1]");
    }

    @Test
    void tfoFieldsAndSpareBitsAreCarried() throws IOException {
        String frame =
                "{'type':'amr','class':'no_data','tfoe':1,'configProt':5,'messageNo':2,'tac':57,'bits':{'D44':0}}";
        assertThat(again(frame, Direction.UPLINK))
                .contains("'crc':'ok'", "'tfoe':1", "'configProt':5", "'messageNo':2", "'bits':{'D44':0}");
    }

    @Test
    void dataMayBeGivenAsV110FramesAndCommentsArePassedOver() throws IOException {
        assertThat(FrameText.encode("# 9600 bit/s\n\n{'type':'data'," + V110 + "}"))
                .containsExactly("0000a3ffb0f0ba92bf88f6b2d2daaeacfebf9eb0949a86e4f0c4bff298f2b4d2bafeb8bfe098d484");
        assertThat(again("{'type':'data'," + V110 + "}", null)).contains(V110, "'dataRate':9600");
    }

    private static Arguments mistake(String json, String message) {
        return Arguments.of(json, "in, line 1" + message);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake("{'type':'amr','tac':64}", ", tac: 64 is not between 0 and 63"),
                mistake(
                        "{'type':'fr','payload':'d0'}",
                        ": a fr speech_good payload has 33 octets and starts with d, but this one has 1"),
                mistake(
                        "{'type':'efr','payload':'c0'}",
                        ": a efr speech_good payload has 31 octets and starts with c, but this one has 1"),
                mistake("{'type':'hr','payload':'00'}", ": a hr speech_good payload has 14 octets, but this one has 1"),
                mistake("{'type':'fr','payload':'d'}", ": \"payload\" must be an even number of hex digits"),
                mistake("{'type':'amr','cmt':'4.75'}", ", cmt: unknown key 'cmt'; did you mean 'cmi'?"),
                mistake("{'type':'fr','crc':'bad'}", ": this kind of frame has 0 CRCs, so CRC1 cannot be bad"),
                mistake("{'type':'amr','mode':'12.2','tae':1}", ": this kind of frame cannot carry \"tae\": 1"),
                mistake("{'type':'fr'", " is not one whole JSON object, as 'trausim decode --json' prints them"),
                mistake("{'type':'fr'} {}", ": something follows the frame; give each its own line"),
                mistake("{'rate':16}", ": a frame needs its \"type\""),
                mistake("{'type':'amr','rate':32}", ": only amr-wb runs at 32 kbit/s"),
                mistake("{'type':'amr','rate':8,'mode':'12.2'}", ": amr frames at 8 kbit/s cannot carry mode 12.2"),
                mistake(
                        "{'type':'amr','mode':'12.2','cmi':'4.75'}",
                        ": \"cmi\" and \"mode\" differ; to send a wrong CMI, set its bits in \"bits\""),
                mistake(
                        "{'type':'amr','mode':'12.2','cmr':'4.75'}",
                        ": only No_Speech frames and those with \"rif\": 1 carry \"cmr\""),
                mistake(
                        "{'type':'fr','class':'no_data'}",
                        ": only AMR and AMR-WB have a \"class\"; other frames have \"bfi\", \"sid\" and \"sp\""),
                mistake("{'type':'fr','ufe':0}", ": this kind of frame has no \"ufe\""),
                mistake("{'type':'oam','data':'00'}", ": \"data\" must have 33 octets in this kind of frame"),
                mistake("{'type':'fr','bits':{'D261':0}}", ": this frame has no bit D261"),
                mistake("{'type':'fr','bits':[1]}", ": \"bits\" must be an object such as {\"C13\": 0}"),
                mistake("{'type':'fr'," + V110 + "}", ": this kind of frame has no \"v110\""),
                mistake("{'type':'data','v110':['00']}", ": \"v110\" must hold two or four whole V.110 frames"),
                mistake(
                        "{'type':'extended-data','clearmode':'00'}",
                        ": \"clearmode\" must hold one whole and sound A-TRAU frame in 160 octets"),
                mistake(
                        "{'type':'data','ir':0," + V110 + "}",
                        ": \"v110\" does not agree with the control bits; keep only the one that you have" + " edited"),
                mistake(
                        "{'type':'data','dataRate':4800," + V110 + "}",
                        ": \"dataRate\" only describes the E-bits; edit those in \"v110\", and leave it out"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsNamedWithItsLine(String json, String message) {
        assertThatThrownBy(() -> FrameText.encode(json))
                .isInstanceOf(UsageException.class)
                .hasMessage(message);
    }
}
