package io.trausim.e1.g704;

import io.trausim.e1.Timeslots;
import org.jspecify.annotations.Nullable;

/**
 * Puts TS0 in front of the timeslots of each frame (G.704 2.3).
 *
 * <pre>
 * even frames  C 0 0 1 1 0 1 1      C1..C4 check the half multiframe before
 * odd frames   M 1 A 1 1 1 1 1      M is 0 0 1 0 1 1 E E over a multiframe
 * </pre>
 */
public final class Framer {
    static final int FAS = 0x1B;
    static final int NFAS_BIT = 0x40;
    static final int A_BIT = 0x20;
    static final int MULTIFRAME_PATTERN = 0b001011;

    private static final int SA_BITS = 0x1F;

    private final int mask;
    private final boolean crc4;
    private final @Nullable Deframer receiver;
    private final Crc4 crc = new Crc4();
    private int frameNumber;
    private int lastCrc;

    /**
     * Creates a framer for the timeslots in a mask. CRC-4 needs them all.
     *
     * @param receiver the other direction, whose state the A and E bits report; null if all is well there
     */
    public Framer(int mask, Crc4Mode mode, @Nullable Deframer receiver) {
        this.mask = mask;
        this.receiver = receiver;
        crc4 = mode != Crc4Mode.OFF && mask == Timeslots.ALL;
    }

    public int frameOctets() {
        return 1 + Integer.bitCount(mask);
    }

    /** Writes frame number {@code tick} of a block as the next frame of the line. */
    public void write(Timeslots block, int tick, byte[] out, int offset) {
        boolean hasFas = frameNumber % 2 == 0;
        int alarm = receiver != null && !receiver.isAligned() ? A_BIT : 0;
        int firstBit = crc4 ? multiframeBit() : 1;
        int otherBits = hasFas ? FAS : NFAS_BIT | alarm | SA_BITS;
        out[offset] = (byte) (firstBit << 7 | otherBits);
        block.getFrame(tick, mask, out, offset + 1);
        if (crc4) {
            crc.add(out, offset, hasFas);
            if (frameNumber % 8 == 7) {
                lastCrc = crc.finish();
            }
        }
        frameNumber = (frameNumber + 1) % 16;
    }

    private int multiframeBit() {
        if (frameNumber % 2 == 0) {
            return (lastCrc >>> (3 - frameNumber % 8 / 2)) & 1;
        }
        if (frameNumber < 13) {
            return (MULTIFRAME_PATTERN >>> (5 - frameNumber / 2)) & 1;
        }
        return receiver == null ? 1 : receiver.nextEBit();
    }
}
