package io.trausim.data;

import io.trausim.bits.Bits;
import org.jspecify.annotations.Nullable;

/** The user's rate in a transparent data call. */
public enum DataRate {
    BPS_600(600, 0b100),
    BPS_1200(1200, 0b010),
    BPS_2400(2400, 0b110),
    BPS_4800(4800, 0b011),
    BPS_9600(9600, 0b011),
    BPS_14400(14_400, -1);

    private static final int BLOCKS_PER_SECOND = 50;

    /** The 31 bits that M1 repeats at 14.4 kbit/s, as recalled from TS 44.021. */
    private static final int MULTIFRAME = 0b000_0100_1011_0011_1110_0011_0111_0101;

    private static final int MULTIFRAME_BITS = 31;
    private static final DataRate[] ALL = values();

    private final int bitsPerSecond;
    private final int rateBits;

    DataRate(int bitsPerSecond, int rateBits) {
        this.bitsPerSecond = bitsPerSecond;
        this.rateBits = rateBits;
    }

    /**
     * The rate that E1..E3 of all V.110 frames in a block name, or null. An E-TRAU frame that is not idle has 14,400,
     * though it may hold RLP.
     */
    public static @Nullable DataRate of(DataBlock block) {
        DataFormat format = block.format();
        if (format.v110Frames() == 0) {
            return block.isIdle() ? null : BPS_14400;
        }
        for (DataRate rate : ALL) {
            boolean named = rate.format(false).isLike(format);
            for (int i = 0; named && i < format.v110Frames(); i++) {
                named = V110.rateBits(block.bits[i]) == rate.rateBits;
            }
            if (named) {
                return rate;
            }
        }
        return null;
    }

    public int bitsPerSecond() {
        return bitsPerSecond;
    }

    /** The user's bits in 20 ms. */
    public int blockBits() {
        return bitsPerSecond / BLOCKS_PER_SECOND;
    }

    /** Whether a half-rate channel, and so a sub-channel of 8 kbit/s, can carry it. */
    public boolean fitsHalfRate() {
        return compareTo(BPS_4800) <= 0;
    }

    /** The frames that carry it. */
    public DataFormat format(boolean halfRate) {
        if (fitsHalfRate()) {
            return halfRate ? DataFormat.HR_V110 : DataFormat.V110_8K;
        }
        return this == BPS_9600 ? DataFormat.V110_16K : DataFormat.E_TRAU;
    }

    /** Puts the user's bits into a block of a format that carries this rate. {@code number} counts the blocks. */
    public void write(long[] userBits, long number, DataBlock block) {
        int frames = block.format().v110Frames();
        block.markedIdle = false;
        if (frames == 0) {
            Bits.copy(userBits, 0, block.bits, 0, DataBlock.E_TRAU_BITS);
            block.setMBits((MULTIFRAME >> (MULTIFRAME_BITS - 1 - (int) (number % MULTIFRAME_BITS)) & 1) << 1);
        }
        for (int frame = 0; frame < frames; frame++) {
            int perFrame = blockBits() / frames;
            int repeats = V110.D_BITS / perFrame;
            long dBits = 0;
            for (int bit = 0; bit < perFrame; bit++) {
                dBits = dBits << repeats | Bits.get(userBits, frame * perFrame + bit, 1) * ((1L << repeats) - 1);
            }
            // At 600 bit/s, E7 marks every fourth frame (recalled).
            boolean marked = this == BPS_600 && (number * frames + frame) % 4 == 0;
            block.bits[frame] = V110.content(dBits, rateBits << 4 | (marked ? 0b1110 : 0b1111));
        }
    }

    /** Takes the user's bits from a block. Where each is repeated, the majority decides. */
    public void read(DataBlock block, long[] userBits) {
        int frames = block.format().v110Frames();
        if (frames == 0) {
            Bits.copy(block.bits, 0, userBits, 0, DataBlock.E_TRAU_BITS);
        }
        for (int frame = 0; frame < frames; frame++) {
            int perFrame = blockBits() / frames;
            int repeats = V110.D_BITS / perFrame;
            long dBits = V110.dBits(block.bits[frame]);
            for (int bit = 0; bit < perFrame; bit++) {
                int ones = Long.bitCount(dBits >>> (V110.D_BITS - (bit + 1) * repeats) & ((1L << repeats) - 1));
                Bits.put(userBits, frame * perFrame + bit, 1, 2 * ones >= repeats + repeats % 2 ? 1 : 0);
            }
        }
    }

    @Override
    public String toString() {
        return String.valueOf(bitsPerSecond);
    }
}
