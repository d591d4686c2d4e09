package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.SyncPattern;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodeTest {
    private static Trausim encode(String json) {
        return Trausim.pipe(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), "encode -");
    }

    private static JsonNode again(String json, String flags) {
        return Trausim.pipe(encode(json).exits(0).stdout(), "decode --json -", flags)
                .frames()
                .get(0);
    }

    private static String bits(String json, int offset, int count) {
        return new BigInteger("1" + encode(json).exits(0).out().trim(), 16)
                .toString(2)
                .substring(1 + offset, 1 + offset + count);
    }

    @ParameterizedTest
    @CsvSource({
        "320, ''",
        "320, --direction uplink",
        "320, --direction downlink",
        "160, ''",
        "160, --direction uplink",
        "160, --direction downlink"
    })
    void anyBitsAtAllSurviveDecodeAndEncode(int bitCount, String flags) {
        SplittableRandom random = new SplittableRandom(bitCount);
        List<String> seeds = bitCount == 320
                ? List.of("0000" + "ff".repeat(38))
                : List.of(
                        "00ffbf" + "ff".repeat(17),
                        "00ffffbf" + "ff".repeat(16),
                        "00ffffffff7f" + "ff".repeat(14),
                        "3f7fff7f" + "ff".repeat(16));
        StringBuilder hex = new StringBuilder();
        while (hex.length() < 200_000) {
            Frame frame = Frame.ofHex(seeds.get(random.nextInt(seeds.size())));
            SyncPattern pattern = SyncPattern.nearest(frame, SyncPattern.STANDARD_8K);
            for (int offset = 0; offset < bitCount; offset++) {
                int errors = pattern.errors(frame);
                frame.flipBit(offset);
                if (random.nextBoolean() || (pattern.errors(frame) > errors && random.nextInt(50) > 0)) {
                    frame.flipBit(offset);
                }
            }
            hex.append(Extensions.isExtension(frame) ? "" : frame.toHex() + "\n");
        }
        String json = Trausim.pipe(hex.toString().getBytes(StandardCharsets.UTF_8), "decode --json -", flags)
                .exits(0)
                .out()
                .replaceAll("\"hex\":\"\\w+\"", "\"hex\":\"00\"");
        assertThat(encode(json).exits(0).out().lines().toList())
                .isEqualTo(hex.toString().lines().toList());
    }

    @ParameterizedTest
    @CsvSource({"15.85", "23.85"})
    void aDamagedWidebandCallSurvivesToo(String mode, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("call.hex");
        Trausim.run("loopback --codec amr-wb --dtx --ber 1e-3 --modes", mode, "--record-uplink", file)
                .exits(1);
        Trausim decoded = Trausim.run("decode --json", file);
        assertThat(decoded.out()).contains("extensionBits", "\"crcSyndromes\":[0,");
        assertThat(Trausim.pipe(decoded.stdout(), "encode -").exits(0).out()).isEqualTo(Files.readString(file));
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
    void halfRateControlBitsHaveOddParity(String type, String direction, int ufe, String code) {
        assertThat(bits("{'type':'" + type + "','rate':8,'direction':'" + direction + "','ufe':" + ufe + "}", 9, 5))
                .isEqualTo(code);
    }

    @Test
    void theSyncFrameOf14kDataIsOrdinaryDataAndExtendedDataHasItsSyncBits() {
        assertThat(encode("{'type':'data','code':20}").out()).isEqualTo("0000d3" + "ff".repeat(37) + "\n");
        String extended = "{'type':'extended-data','direction':'downlink','data':'" + "00".repeat(36) + "'}";
        assertThat(encode(extended).out()).isEqualTo("0000fdff" + "00".repeat(36) + "\n");
        assertThat(again(extended, "--direction downlink").get("ufe").asInt())
                .as("the opposite sense: 0 is no error")
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"16, 81", "8, 73"})
    void theHalfRateCrcIsSentHighBitFirst(int rate, int offset) {
        // D44 alone is the check value "1", whose CRC 100 is no palindrome.
        String frame = "{'type':'hr','rate':" + rate + ",'payload':'000000000010" + "00".repeat(8) + "'";
        assertThat(bits(frame + "}", offset, 3)).isEqualTo("100");
        assertThat(again(frame + ",'crc':'bad','crcSyndromes':[1]}", "")
                        .get("crc")
                        .asText())
                .isEqualTo("bad");
    }

    @Test
    void tfoFieldsAndSpareBitsAreCarried() {
        JsonNode frame = again(
                "{'type':'amr','class':'no_data','tfoe':1,'configProt':5,'messageNo':2,'tac':57,'bits':{'D44':0}}",
                "--direction uplink");
        assertThat(frame.toString())
                .contains(
                        "\"crc\":\"ok\"", "\"tfoe\":1", "\"configProt\":5", "\"messageNo\":2", "\"bits\":{\"D44\":0}");
    }

    @Test
    void aBadFrameIsJudgedByItsFlagsNotByItsOldBuffer() {
        String line = Trausim.pipe(
                        encode("{'type':'fr','bfi':1,'sid':0,'payload':'d0" + "00".repeat(32) + "'}")
                                .stdout(),
                        "decode -")
                .out();
        assertThat(line).contains("speech_bad").doesNotContain("sid_");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'type':'amr','tac':64} | line 1, tac", "{'type':'fr','payload':'d0'} | has 33 octets",
                        "{'type':'amr','cmt':'4.75'} | did you mean",
                "{'type':'fr','crc':'bad'} | has 0 CRCs", "{'type':'amr','mode':'12.2','tae':1} | cannot carry \"tae\"",
                        "{'type':'fr' | not one whole JSON object",
                "{'type':'amr','rate':8,'mode':'12.2'} | cannot carry mode 12.2",
                        "{'type':'fr','bits':{'D261':0}} | no bit D261"
            })
    void aMistakeIsNamed(String json, String part) {
        encode(json).refuses(part);
    }
}
