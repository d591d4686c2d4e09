package io.trausim.engine.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bits.Bits;
import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class AsyncReceiverTest {
    private static final DataRate RATE = DataRate.BPS_9600;

    /** The letter A with its start bit, lowest bit first, and without its stop bit. */
    private static final String A = "0" + "10000010";

    private final AsyncReceiver receiver = new AsyncReceiver();

    /** The characters in a block that starts with some bits and then rests. */
    private String receive(String bits) {
        long[] words = new long[5];
        for (int i = 0; i < RATE.blockBits(); i++) {
            Bits.put(words, i, 1, i < bits.length() ? bits.charAt(i) - '0' : 1);
        }
        DataBlock block = new DataBlock().reset(RATE.format(false));
        RATE.write(words, 0, block);
        return new String(receiver.accept(RATE, block), StandardCharsets.US_ASCII);
    }

    @Test
    void aStopBitMayBeLeftOutAfterThreeWholeCharacters() {
        assertThat(receive((A + "1").repeat(3) + A + A)).isEqualTo("AAAAA");
        assertThat(receiver.framingErrors()).isZero();
    }

    @Test
    void afterOnlyTwoItIsAFramingErrorAndTheNextCharacterWaitsForTheLineToRest() {
        assertThat(receive((A + "1").repeat(2) + A + "000" + "1" + A)).isEqualTo("AAA");
        assertThat(receiver.framingErrors()).isEqualTo(1);
        assertThat(receiver.characters()).isEqualTo(3);
    }

    @Test
    void aCharacterMayEndInTheNextBlock() {
        assertThat(receive("1".repeat(RATE.blockBits() - 4) + A.substring(0, 4)))
                .isEmpty();
        assertThat(receive(A.substring(4))).isEqualTo("A");
    }

    @Test
    void theSenderRestsBeforeAndAfterItsCharacters() {
        AsyncSender sender = new AsyncSender(new byte[] {'A'});
        long[] words = new long[1];
        sender.next(words, 34);

        assertThat(Long.toBinaryString(Bits.get(words, 0, 34))).isEqualTo("1".repeat(20) + A + "1" + "1111");
        assertThat(sender.hasEnded()).isTrue();
    }
}
