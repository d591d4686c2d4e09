package io.trausim.link;

import io.trausim.frame.Control;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.sync.FrameSync;
import io.trausim.sync.SyncQueue;
import java.util.Arrays;

/** Channel b of a 32 kbit/s {@link FramePort}. It can send late, as if it took a longer route. */
final class ExtensionLane {
    private final SyncQueue queue = new SyncQueue();
    private final FrameSync sync = new FrameSync(16, queue);
    private final FrameReceiver receiver = new FrameReceiver(16, null, received -> {});
    private final Frame[] delayed;
    private final FrameFields unused = new FrameFields();
    private int frameNumber;

    ExtensionLane(FrameReceiver mainChannel, int delayFrames) {
        receiver.setMainChannel(mainChannel);
        delayed = new Frame[delayFrames + 1];
        Arrays.setAll(delayed, i -> Extensions.encode(unused, new Frame()));
    }

    void receive(long[] words, int bitCount) {
        sync.feed(words, bitCount);
    }

    void release(long bit) {
        queue.releaseKnownAt(bit, receiver);
    }

    /** Numbers a frame before it is encoded. */
    void count(FrameFields fields) {
        fields.set(Control.COUNTER, frameNumber % 32);
    }

    /** Builds the extension of a frame, and returns the one that is to be sent beside it. */
    Frame next(FrameFields fields) {
        Extensions.encode(fields, delayed[frameNumber % delayed.length]);
        frameNumber = (frameNumber + 1) % (32 * delayed.length);
        return delayed[frameNumber % delayed.length];
    }
}
