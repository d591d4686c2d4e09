package io.trausim.sync;

import io.trausim.frame.Frame;

/**
 * Hears what {@link FrameSync} finds. Positions count the sub-channel's bits from 0. {@code knownAtBit} is how many
 * bits it took to be sure, which does not depend on how the input was cut into pieces.
 */
public interface SyncListener {
    /** A frame, flawless or recognisable. It is valid only during the call. */
    void onFrame(Frame frame, long startBit, long knownAtBit);

    /** Nothing like a frame was where one was due, though sync still holds. */
    default void onMiss(long startBit, long knownAtBit) {}

    /** Sync is lost with the third bad frame in a row, which was due at {@code startBit}. */
    default void onLoss(Background background, long startBit, long knownAtBit) {}

    /** While there is no sync, the line has changed to another background. */
    default void onBackground(Background background, long startBit, long knownAtBit) {}
}
