package io.trausim.link;

import io.trausim.sync.Background;

/** Hears the decoded frames of a sub-channel, and what happens between them. Times are in ticks of 125 us. */
public interface FrameListener {
    void onFrame(ReceivedFrame received);

    /** Nothing like a frame was where one was due. */
    default void onMiss(long tick) {}

    /** Sync is lost. */
    default void onLoss(long tick, Background background) {}

    /** Without sync, the line has changed to another background. */
    default void onBackground(long tick, Background background) {}
}
