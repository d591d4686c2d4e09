package io.trausim.e1.fault;

import io.trausim.e1.Timeslots;
import java.util.SplittableRandom;

/** Inverts bits at random. The same seed hits the same bits however the line is cut into blocks. */
final class BitErrors {
    private final SplittableRandom random;
    private double ratio;
    /** The sound bits before the next error, counted frame by frame. */
    private long gapBits = Long.MAX_VALUE;

    BitErrors(long seed) {
        random = new SplittableRandom(seed);
    }

    void setRatio(double errorRatio) {
        ratio = errorRatio;
        gapBits = ratio == 0 ? Long.MAX_VALUE : drawGap();
    }

    /** Damages the first {@code ticks} frames of a block, and returns whether it has inverted any bit. */
    boolean apply(Timeslots block, int ticks) {
        if (ratio == 0) {
            return false;
        }
        int frameBits = 8 * Integer.bitCount(block.mask());
        long bitCount = (long) ticks * frameBits;
        boolean hits = gapBits < bitCount;
        for (; gapBits < bitCount; gapBits += 1 + drawGap()) {
            int bit = (int) (gapBits % frameBits);
            int rest = block.mask();
            for (int i = 0; i < bit / 8; i++) {
                rest &= rest - 1;
            }
            block.octets(Timeslots.first(rest))[(int) (gapBits / frameBits)] ^= (byte) (0x80 >>> (bit % 8));
        }
        gapBits -= bitCount;
        return hits;
    }

    private long drawGap() {
        return (long) Math.min(1e18, StrictMath.log(1 - random.nextDouble()) / StrictMath.log1p(-ratio));
    }
}
