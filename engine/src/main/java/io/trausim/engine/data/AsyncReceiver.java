package io.trausim.engine.data;

import io.trausim.bits.Bits;
import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import io.trausim.frame.Frame;
import java.io.ByteArrayOutputStream;

/** Finds asynchronous characters of eight bits. A sender may leave out a stop bit now and then to keep up (V.14). */
public final class AsyncReceiver {
    private static final int DATA_BITS = 8;

    /** V.14 leaves out at most one stop bit in four. Any more, and the characters are being read in the wrong place. */
    private static final int FEWEST_CHARACTERS_BETWEEN = 3;

    private static final int AT_REST = -1;
    private static final int AWAITING_REST = -2;

    private final long[] bits = new long[Frame.BITS_16K / 64];
    private int place = AT_REST;
    private int character;
    private long characters;
    private long wholeInARow;
    private long framingErrors;

    /** Returns the characters that end in a block. */
    public byte[] accept(DataRate rate, DataBlock block) {
        rate.read(block, bits);
        ByteArrayOutputStream ended = new ByteArrayOutputStream();
        for (int i = 0; i < rate.blockBits(); i++) {
            int bit = (int) Bits.get(bits, i, 1);
            if (place < 0) {
                place = bit == 1 ? AT_REST : place == AT_REST ? 0 : AWAITING_REST;
            } else if (place < DATA_BITS) {
                character = character >> 1 | bit << (DATA_BITS - 1);
                place++;
            } else if (stop(bit)) {
                ended.write(character);
            }
        }
        characters += ended.size();
        return ended.toByteArray();
    }

    /** Takes the bit behind a character, and returns whether that was one. */
    private boolean stop(int bit) {
        boolean isNextStart = bit == 0 && wholeInARow >= FEWEST_CHARACTERS_BETWEEN;
        wholeInARow = bit == 1 ? wholeInARow + 1 : 0;
        place = bit == 1 ? AT_REST : isNextStart ? 0 : AWAITING_REST;
        framingErrors += place == AWAITING_REST ? 1 : 0;
        return place != AWAITING_REST;
    }

    public long characters() {
        return characters;
    }

    /** The characters that were left out for want of a stop bit. */
    public long framingErrors() {
        return framingErrors;
    }
}
