package io.trausim.bts;

import static java.util.Objects.requireNonNull;

import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataTerminal;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import org.jspecify.annotations.Nullable;

/**
 * The data side of a BTS channel. It sends idle frames until the downlink shows that the TRAU has followed. At 14.4
 * kbit/s those are sync frames, and it returns to them when it loses the downlink (TS 48.060 6.2, recalled).
 */
final class DataChannel {
    /** The TRAU believes a new frame type only when it is repeated. */
    private static final int FEWEST_OPENING_FRAMES = 3;

    private final DataBlock block = new DataBlock();
    private DataTerminal terminal = DataTerminal.NONE;
    private @Nullable DataFormat format;
    private boolean trauHasFollowed;
    private int openingFramesSent;

    void connect(DataTerminal newTerminal) {
        terminal = newTerminal;
    }

    /** Sets the call's format, or null for speech. */
    void setFormat(@Nullable DataFormat newFormat) {
        if (newFormat != format) {
            restart();
        }
        format = newFormat;
    }

    boolean isInUse() {
        return format != null;
    }

    void restart() {
        trauHasFollowed = false;
        openingFramesSent = 0;
    }

    void onLoss() {
        if (format == DataFormat.E_TRAU) {
            restart();
        }
    }

    /** Takes a downlink frame, and returns whether it was a data frame. */
    boolean onFrame(FrameFields fields) {
        if (!block.read(fields)) {
            return false;
        }
        boolean hasOpeningFormat = format == DataFormat.E_TRAU
                ? block.format() == DataFormat.SYNC_14400
                : block.format().isLike(format);
        if (hasOpeningFormat && !fields.isDamaged() && openingFramesSent > 0) {
            trauHasFollowed = true;
        }
        terminal.accept(block);
        return true;
    }

    void build(int rateKbps, FrameFields fields) {
        if (trauHasFollowed && openingFramesSent == FEWEST_OPENING_FRAMES) {
            terminal.next(block.reset(requireNonNull(format)));
        } else {
            openingFramesSent = Math.min(openingFramesSent + 1, FEWEST_OPENING_FRAMES);
            block.reset(format == DataFormat.E_TRAU ? DataFormat.SYNC_14400 : requireNonNull(format));
        }
        block.write(rateKbps, Direction.UPLINK, fields);
    }
}
