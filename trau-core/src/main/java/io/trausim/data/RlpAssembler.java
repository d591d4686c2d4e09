package io.trausim.data;

import io.trausim.bits.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Joins RLP frames from their parts: four V.110 frames, which E2 and E3 count, or two E-TRAU frames, which M1 does. The
 * M1 of a transparent call gives frames too, with a bad FCS.
 */
public final class RlpAssembler {
    private static final int QUARTERS = 4;
    private static final int QUARTER_BITS = 60;

    private final long[] bits = new long[2 * DataBlock.E_TRAU_BITS / 64];
    private @Nullable DataFormat format;
    private int parts;

    /** Says that frames are missing here. */
    public void skip() {
        parts = 0;
    }

    /** Takes the next block, and returns the frame that ends in it, or null. */
    public @Nullable RlpFrame accept(DataBlock block) {
        if (block.format() != format || block.isIdle()) {
            parts = 0;
        }
        format = block.format();
        if (format == DataFormat.E_TRAU && !block.isIdle()) {
            int half = block.mBits() >> 1;
            Bits.copy(block.bits, 0, bits, half * DataBlock.E_TRAU_BITS, DataBlock.E_TRAU_BITS);
            return count(half, 2, DataBlock.E_TRAU_BITS);
        }
        RlpFrame ended = null;
        for (int i = 0; i < block.format().v110Frames(); i++) {
            int quarter = V110.rateBits(block.bits[i]) % QUARTERS;
            if (block.bits[i] == V110.IDLE) {
                parts = 0;
            }
            Bits.put(bits, quarter * QUARTER_BITS, QUARTER_BITS, V110.rlpBits(block.bits[i]));
            RlpFrame frame = count(quarter, QUARTERS, QUARTER_BITS);
            if (frame != null) {
                ended = frame;
            }
        }
        return ended;
    }

    private @Nullable RlpFrame count(int part, int partsOfFrame, int partBits) {
        parts = part == 0 || part == parts ? part + 1 : 0;
        if (parts < partsOfFrame) {
            return null;
        }
        parts = 0;
        byte[] octets = new byte[partsOfFrame * partBits / 8];
        for (int i = 0; i < octets.length; i++) {
            // Each octet is sent from its lowest bit on.
            octets[i] = (byte) (Integer.reverse((int) Bits.get(bits, 8 * i, 8)) >>> 24);
        }
        return new RlpFrame(octets);
    }
}
