package io.trausim.tfo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Messages as they are read from the lowest bits of G.711 samples. */
class TfoMessageTest {
    private static final String HEADER = "01010110100110101001";
    private static final String REQ = "0001011101";
    private static final String FILL = "0100101001";
    private static final String GSM = "01010011100101001011";

    /** Lays bits into every 16th sample from an offset on, and feeds the samples in pieces of some size. */
    private static List<TfoMessage> read(int offset, String bits, int pieceSamples) {
        byte[] samples = new byte[offset + 16 * bits.length()];
        Arrays.fill(samples, (byte) 0xD5);
        for (int i = 0; i < bits.length(); i++) {
            samples[offset + 16 * i] = (byte) (bits.charAt(i) == '1' ? 0xD5 : 0xD4);
        }
        List<TfoMessage> messages = new ArrayList<>();
        TfoMessageReader reader = new TfoMessageReader(messages::add);
        for (int from = 0; from < samples.length; from += pieceSamples) {
            int count = Math.min(pieceSamples, samples.length - from);
            reader.feed(Arrays.copyOfRange(samples, from, from + count), count);
        }
        return messages;
    }

    private static String blocks(String hexWords) {
        return Stream.of(hexWords.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> new BigInteger("1" + word, 16).toString(2).substring(1))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0100101001 | '' | TFO_FILL | ''",
                "0101110100 | '' | TFO_DUP | ''",
                "0110010011 | '' | TFO_SYL | ''",
                "0011100111 | 00000 | TFO_NORMAL | ''",
                "0011100111 | 044dc | TFO_TRANS | 8 kbit/s",
                "0011100111 | 089b8 | TFO_TRANS | 16 kbit/s",
                "0001011101 | 5394b 39008 | TFO_REQ | fr, signature 228",
                "0010111010 | 5394b 01c50 | TFO_ACK | efr, signature 7",
                "0010111010 | 5394b 01df4 | TFO_ACK | codec 15, signature 7",
                "0001011101 | 5394b 3fc63 00414 | TFO_REQ_L | amr, signature 255",
                "0001011101 | 5394b 3900c | TFO_REQ | fr, signature 228, bad CRC",
                "0001011101 | 5394b 3fc63 00410 | TFO_REQ_L | amr, signature 255, bad CRC"
            })
    void aMessageHasItsNameAndContent(String command, String blocks, String name, String content) {
        assertThat(read(0, HEADER + command + blocks(blocks), 160))
                .extracting(TfoMessage::name, TfoMessage::content)
                .containsExactly(tuple(name, content));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "5, 7", "15, 160", "1000, 5000"})
    void messagesAreFoundInAnyPhaseHoweverTheSamplesAreCut(int offset, int pieceSamples) {
        assertThat(read(offset, HEADER + REQ + GSM + blocks("00000") + HEADER + FILL, pieceSamples))
                .extracting(TfoMessage::startSample, TfoMessage::endSample)
                .containsExactly(tuple((long) offset, offset + 1120L), tuple(offset + 1120L, offset + 1600L));
    }

    @ParameterizedTest
    @CsvSource({"0000000000, ''", "0011100111, 12344", "0011100111, 044df 044dc", "0001011101, 12344"})
    void anUnknownCommandOrFirstBlockIsPassedOverAndTheNextMessageIsRead(String command, String blocks) {
        assertThat(read(0, HEADER + command + blocks(blocks) + HEADER + FILL, 160))
                .extracting(TfoMessage::name)
                .containsExactly("TFO_FILL");
    }

    @Test
    void aHeaderEndsAMessageThatWasBrokenOff() {
        assertThat(read(0, HEADER + REQ + GSM + HEADER + FILL, 160))
                .containsExactly(new TfoMessage(800, 0x129, List.of()));
    }

    @Test
    void aMessageEndsAfterSixteenBlocks() {
        assertThat(read(0, HEADER + REQ + GSM + blocks("00003 ".repeat(20)), 160))
                .extracting(message -> message.blocks().size())
                .containsExactly(16);
    }
}
