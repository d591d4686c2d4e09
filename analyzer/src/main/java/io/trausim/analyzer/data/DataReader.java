package io.trausim.analyzer.data;

import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.data.RlpAssembler;
import io.trausim.data.RlpFrame;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells transparent data from RLP in one direction of a call. V.110 frames say which they hold. E-TRAU frames do not,
 * so the first are held until a good FCS or a steadily alternating M1 has shown RLP, or has failed to.
 */
public final class DataReader {
    /** Hears what the call carries, in order. */
    public interface Listener {
        void onTransparent(DataRate rate, DataBlock block);

        void onRlp(DataFormat format, RlpFrame frame);
    }

    /** The multiframe of a transparent call alternates for less than half as long. */
    private static final int BLOCKS_TO_DECIDE = 16;

    private enum Extended {
        UNDECIDED,
        TRANSPARENT,
        RLP
    }

    private final Listener listener;
    private final RlpAssembler assembler = new RlpAssembler();
    private final RateMemory rate = new RateMemory();
    private final List<DataBlock> heldBlocks = new ArrayList<>();
    private final List<RlpFrame> heldFrames = new ArrayList<>();
    private Extended extended = Extended.UNDECIDED;
    private long lastTick;

    public DataReader(Listener listener) {
        this.listener = listener;
    }

    /** Takes the block of the frame that started at a tick. */
    public void accept(long tick, DataBlock block) {
        if (tick - lastTick >= 2 * Frame.TICKS) {
            assembler.skip();
        }
        lastTick = tick;
        RlpFrame frame = assembler.accept(block);
        if (block.format() == DataFormat.E_TRAU) {
            acceptExtended(block, frame);
            return;
        }
        finish();
        extended = Extended.UNDECIDED;
        if (frame != null) {
            rate.forget();
            listener.onRlp(block.format(), frame);
        }
        DataRate known = rate.of(block);
        if (known != null) {
            listener.onTransparent(known, block);
        }
    }

    private void acceptExtended(DataBlock block, @Nullable RlpFrame frame) {
        if (block.isIdle()) {
            return;
        }
        heldBlocks.add(new DataBlock().copyFrom(block));
        if (frame != null) {
            heldFrames.add(frame);
        }
        if (frame != null && frame.isFcsOk()) {
            extended = Extended.RLP;
        } else if (extended == Extended.UNDECIDED && heldBlocks.size() == BLOCKS_TO_DECIDE) {
            extended = 2 * (heldFrames.size() + 1) >= BLOCKS_TO_DECIDE ? Extended.RLP : Extended.TRANSPARENT;
        }
        if (extended != Extended.UNDECIDED) {
            finish();
        }
    }

    /** Passes on what is held. Without proof of RLP it is transparent. */
    public void finish() {
        if (extended == Extended.RLP) {
            heldFrames.forEach(frame -> listener.onRlp(DataFormat.E_TRAU, frame));
        } else {
            heldBlocks.forEach(block -> listener.onTransparent(DataRate.BPS_14400, block));
        }
        heldBlocks.clear();
        heldFrames.clear();
    }
}
