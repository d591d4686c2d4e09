package io.trausim.e1.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The dumps are in the forms that the programs named beside them print. */
class PastedOctetsTest {
    private static final String OCTETS = "0000a8c5" + "41422030" + "ff7f8001" + "0a0b0c0d" + "10111213";

    private static String read(String text) throws IOException {
        InputStream in = new PastedOctets(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        return HexFormat.of().formatHex(in.readAllBytes());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                """
                $ xxd
                00000000: 0000 a8c5 4142 2030 ff7f 8001 0a0b 0c0d  ....AB 0........
                00000010: 1011 1213                                ....
                """,
                """
                $ hexdump -C
                00000000  00 00 a8 c5 41 42 20 30  ff 7f 80 01 0a 0b 0c 0d  |....AB 0........|
                00000010  10 11 12 13                                       |....|
                00000014
                """,
                """
                $ hexdump
                0000000 0000 c5a8 4241 3020 7fff 0180 0b0a 0d0c
                0000010 1110 1312
                0000014
                """,
                """
                $ od
                0000000 000000 142650 041101 030040 077777 000600 005412 006414
                0000020 010420 011422
                0000024
                """,
                """
                $ od -b
                0000000 000 000 250 305 101 102 040 060 377 177 200 001 012 013 014 015
                0000020 020 021 022 023
                0000024
                """,
                """
                $ od -Ad -tx1z
                0000000 00 00 a8 c5 41 42 20 30 ff 7f 80 01 0a 0b 0c 0d  >....AB 0........<
                0000016 10 11 12 13                                      >....<
                """,
                """
                $ xxd -i
                unsigned char call_bin[] = { /* 0x11, 0x22, 0x33 */
                  0x00, 0x0, 0xa8, 0xc5, 0x41, 0x42, 0x20, 0x30, 0xff, 0x7f, 0x80, 0x01, // 0x44
                  0x0a, 0x0b, 0x0c, 0x0d, 0x10, 0x11, 0x12,
                  0x13
                };
                """,
                """
                (gdb) x/5xw frame
                0x7fff0010 <frame>: 0x0000a8c5 0x41422030 0xff7f8001 0x0a0b0c0d
                0x7fff0020 <frame+16>: 0x10111213
                """,
                "0000a8c541422\n030ff7f80010a\n0b0c0d1011121\n3\n",
                "frame 0x8e11\n12:00:00.123 rx ts=1 len=20 data=" + OCTETS + " ok\n",
                "\"7\";\"0.02\";\"00:00:A8:C5:41:42:20:30:FF:7F:80:01:0A:0B:0C:0D:10:11:12:13\";\"ok\"\r\n",
                "[0, 0, -88, -59, 65, 66, 32, 48, -1, 127, 128, 1, 10, 11, 12, 13, 16, 17, 18, 19]",
                "b'\\x00\\x00\\xa8\\xc5AB 0\\xff\\x7f\\x80\\x01\\n\\x0b\\x0c\\r\\x10\\x11\\x12\\x13'",
                "s = \"\\0\\000\\250\\305AB 0\" \"\\377\\177\\200\\001\\n\\v\\f\\r\\020\\021\\022\\023\";",
                "\\x" + OCTETS
            })
    void theSameOctetsComeOutOfEachWayToPrintThem(String text) throws IOException {
        assertThat(read(text)).isEqualTo(OCTETS);
    }

    @Test
    void bitsArePackedAcrossLinesAndTheLastOctetIsFilledWithOnes() throws IOException {
        assertThat(read("00000000 10101\n000 1100 0101\n010\n")).isEqualTo("00a8c55f");
        assertThat(read("00000000: 00000000 10101000  ..\n00000002: 11000101           .\n"))
                .isEqualTo("00a8c5");
    }

    @Test
    void hexOfOctetsThatAreEachABitIsNotTakenForBits() throws IOException {
        assertThat(read("0001010001000001\n")).isEqualTo("0001010001000001");
    }

    @ParameterizedTest
    @CsvSource({
        "a8c5414, ''",
        "a8c54142, a8c54142",
        "rx a8 c5 41 42 20 30 ff, ''",
        "rx a8 c5 41 42 20 30 ff 7f, a8c541422030ff7f",
        "rx 0xa8 0xc5, ''",
        "rx 0xa8 0xc5 0x41, a8c541",
        "'10, 20, 30, 40, 50, 60, 70, 80', 1020304050607080",
        "'10, 20, 30, 40, 50, 60, 70, 255', 0a141e28323c46ff"
    })
    void aFewDigitsAreALabelAndMoreAreData(String line, String octets) throws IOException {
        assertThat(read(line + "\n")).isEqualTo(octets);
    }

    @Test
    void anAsteriskRepeatsTheRowBeforeItUpToTheNextOffset() throws IOException {
        assertThat(read("00000000  a1 a2\n00000002  55 56\n*\n00000008  b1 b2\n*\n0000000c\n"))
                .isEqualTo("a1a2" + "555655565556" + "b1b2b1b2");
    }

    @Test
    void aDumpThatLacksRowsIsRefused() {
        assertThatThrownBy(() -> read("00000000: a1a2\n00000002: a3a4\n00000008: a5a6\n"))
                .hasMessage("the dump lacks 4 octets before line 3, so a frame there would be pieced together wrongly;"
                        + " split it at that line");
    }

    @Test
    void anAsteriskMayNotStandForMoreThan64MiB() {
        assertThatThrownBy(() -> read("00000000: a1a2\n00000002: a3a4\n*\n04000005: a5a6\n"))
                .hasMessage("its asterisks stand for more than 64 MiB");
    }

    @ParameterizedTest
    @CsvSource({"13, false", "14, true"})
    void aTextHasOctetsIfTheyWouldMakeTheShortestPayloadOfSpeech(int octets, boolean expected) {
        assertThat(PastedOctets.hasOctets(("a8 ".repeat(octets) + "\n").getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(expected);
    }
}
