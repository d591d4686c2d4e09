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

    private enum State {
        /** The line has ones, and the next zero is a start bit. */
        AT_REST,
        IN_CHARACTER,
        /** A stop bit was missing, so no zero counts as a start bit until a one has come. */
        AWAITING_REST
    }

    private final long[] bits = new long[Frame.BITS_16K / 64];
    private State state = State.AT_REST;
    private int character;
    private int dataBitsRead;
    private long characters;
    private long stopBitsInARow;
    private long framingErrors;

    /** Returns the characters that end in a block. */
    public byte[] accept(DataRate rate, DataBlock block) {
        rate.read(block, bits);
        ByteArrayOutputStream ended = new ByteArrayOutputStream();
        for (int i = 0; i < rate.blockBits(); i++) {
            int bit = (int) Bits.get(bits, i, 1);
            if (state != State.IN_CHARACTER) {
                takeBitBetweenCharacters(bit);
            } else if (dataBitsRead < DATA_BITS) {
                character = character >> 1 | bit << (DATA_BITS - 1);
                dataBitsRead++;
            } else if (takeStopBit(bit)) {
                ended.write(character);
            }
        }
        characters += ended.size();
        return ended.toByteArray();
    }

    private void takeBitBetweenCharacters(int bit) {
        if (bit == 1) {
            state = State.AT_REST;
        } else if (state == State.AT_REST) {
            startCharacter();
        }
    }

    private void startCharacter() {
        state = State.IN_CHARACTER;
        dataBitsRead = 0;
    }

    /** Takes the bit that follows eight data bits, and returns whether they were a character. */
    private boolean takeStopBit(int bit) {
        if (bit == 1) {
            stopBitsInARow++;
            state = State.AT_REST;
            return true;
        }
        boolean mayBeLeftOut = stopBitsInARow >= FEWEST_CHARACTERS_BETWEEN;
        stopBitsInARow = 0;
        if (mayBeLeftOut) {
            startCharacter();
            return true;
        }
        state = State.AWAITING_REST;
        framingErrors++;
        return false;
    }

    public long characters() {
        return characters;
    }

    /** The characters that were left out for want of a stop bit. */
    public long framingErrors() {
        return framingErrors;
    }
}
