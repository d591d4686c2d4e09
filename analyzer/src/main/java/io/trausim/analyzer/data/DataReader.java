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

    /** In a transparent call, M1 alternates for fewer than half as many blocks in a row. */
    private static final int BLOCKS_TO_DECIDE = 16;

    private enum ETrauContent {
        UNDECIDED,
        TRANSPARENT,
        RLP
    }

    private final Listener listener;
    private final RlpAssembler assembler = new RlpAssembler();
    private final RateMemory rateMemory = new RateMemory();
    private final List<DataBlock> heldBlocks = new ArrayList<>();
    private final List<RlpFrame> heldFrames = new ArrayList<>();
    private ETrauContent eTrauContent = ETrauContent.UNDECIDED;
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
            acceptETrau(block, frame);
            return;
        }
        finish();
        eTrauContent = ETrauContent.UNDECIDED;
        if (frame != null) {
            rateMemory.forget();
            listener.onRlp(block.format(), frame);
        }
        DataRate rate = rateMemory.of(block);
        if (rate != null) {
            listener.onTransparent(rate, block);
        }
    }

    private void acceptETrau(DataBlock block, @Nullable RlpFrame frame) {
        if (block.isIdle()) {
            return;
        }
        heldBlocks.add(new DataBlock().copyFrom(block));
        if (frame != null) {
            heldFrames.add(frame);
        }
        if (frame != null && frame.isFcsOk()) {
            eTrauContent = ETrauContent.RLP;
        } else if (eTrauContent == ETrauContent.UNDECIDED && heldBlocks.size() == BLOCKS_TO_DECIDE) {
            // An RLP frame takes two blocks, and the first block may be the second half of one.
            boolean hasM1Alternated = 2 * (heldFrames.size() + 1) >= BLOCKS_TO_DECIDE;
            eTrauContent = hasM1Alternated ? ETrauContent.RLP : ETrauContent.TRANSPARENT;
        }
        if (eTrauContent != ETrauContent.UNDECIDED) {
            finish();
        }
    }

    /** Passes on what is held. Without proof of RLP it is transparent. */
    public void finish() {
        if (eTrauContent == ETrauContent.RLP) {
            heldFrames.forEach(frame -> listener.onRlp(DataFormat.E_TRAU, frame));
        } else {
            heldBlocks.forEach(block -> listener.onTransparent(DataRate.BPS_14400, block));
        }
        heldBlocks.clear();
        heldFrames.clear();
    }
}
