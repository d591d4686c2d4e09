package io.trausim.sync;

import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameFields;
import java.util.function.LongUnaryOperator;

/**
 * Finds frames of AMR 7.40 at 8 kbit/s. They have only six sync bits, too few for the search of TS 48.061, but those
 * bits recur every 20 ms, and with them a good CRC and an alternating RIF.
 */
final class Mode740Search {
    /** Noise gets six sync bits and a CRC of three right so many times in a row once in some hundred years. */
    static final int FRAMES_TO_PROVE = 5;

    /** The starts tried with one word; its other 24 bits complete their patterns. */
    private static final int STRIDE = 40;

    /** What a start has turned out to be. */
    enum Result {
        FRAMES,
        NOTHING,
        /** More bits are needed to tell. */
        UNDECIDED
    }

    private final LongUnaryOperator wordAt;
    private final Frame frame = new Frame();
    private final FrameDecoder decoder = new FrameDecoder(null);
    private final FrameFields fields = new FrameFields();

    /** Creates a search in bits of which it is given the 64 from any position on. */
    Mode740Search(LongUnaryOperator wordAt) {
        this.wordAt = wordAt;
        frame.setBitCount(Frame.BITS_8K);
    }

    /** The starts within a word, the first in the top bit, that have the sync bits. */
    private static long startsIn(long word) {
        return ~word & ~word << 1 & word << 2 & ~word << 8 & word << 16 & ~word << 24 & -1L << -STRIDE;
    }

    /** The first start in a range that has the sync bits, or the end of the range. */
    long nextCandidate(long fromBit, long toBit) {
        for (long base = fromBit; base < toBit; base += STRIDE) {
            long starts = startsIn(wordAt.applyAsLong(base));
            if (starts != 0) {
                return Math.min(toBit, base + Long.numberOfLeadingZeros(starts));
            }
        }
        return toBit;
    }

    /** Tries a start with the bits that have come up to a position. */
    Result tryAt(long startBit, long endBit) {
        for (int i = 1; i < FRAMES_TO_PROVE; i++) {
            long frameBit = startBit + (long) i * Frame.BITS_8K;
            if (frameBit + Long.SIZE > endBit) {
                return Result.UNDECIDED;
            }
            if (startsIn(wordAt.applyAsLong(frameBit)) >= 0) {
                return Result.NOTHING;
            }
        }
        if (startBit + (long) FRAMES_TO_PROVE * Frame.BITS_8K > endBit) {
            return Result.UNDECIDED;
        }
        return areSound(startBit) ? Result.FRAMES : Result.NOTHING;
    }

    private boolean areSound(long startBit) {
        int lastRif = -1;
        for (int i = 0; i < FRAMES_TO_PROVE; i++) {
            for (int word = 0; Long.SIZE * word < Frame.BITS_8K; word++) {
                frame.words()[word] = wordAt.applyAsLong(startBit + (long) i * Frame.BITS_8K + (long) Long.SIZE * word);
            }
            decoder.decode(frame, fields);
            if (fields.isDamaged() || fields.get(Control.RIF) == lastRif) {
                return false;
            }
            lastRif = fields.get(Control.RIF);
        }
        return true;
    }
}
