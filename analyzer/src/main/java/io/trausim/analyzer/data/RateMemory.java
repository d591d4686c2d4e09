package io.trausim.analyzer.data;

import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import org.jspecify.annotations.Nullable;

/** The rate of a transparent call, which outlasts a bit error in the E-bits that name it. */
public final class RateMemory {
    /** More blocks than this without a rate are no bit errors. */
    private static final int MOST_NAMELESS_BLOCKS = 3;

    private @Nullable DataRate rate;
    private int namelessBlocks;

    /** The rate of a block, or null if it is idle or not transparent. */
    public @Nullable DataRate of(DataBlock block) {
        if (block.isIdle()) {
            return null;
        }
        DataRate named = DataRate.of(block);
        if (named != null) {
            namelessBlocks = 0;
            rate = named;
            return rate;
        }
        namelessBlocks++;
        boolean stillHolds =
                rate != null && rate.format(false).isLike(block.format()) && namelessBlocks <= MOST_NAMELESS_BLOCKS;
        if (!stillHolds) {
            rate = null;
        }
        return rate;
    }

    void forget() {
        rate = null;
    }
}
