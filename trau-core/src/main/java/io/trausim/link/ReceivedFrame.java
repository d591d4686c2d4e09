package io.trausim.link;

import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import org.jspecify.annotations.Nullable;

/** A frame from the line, with its fields and its place. A listener may use it only during the call. */
public final class ReceivedFrame {
    private final Frame frame = new Frame();
    private final FrameFields fields = new FrameFields();
    final Frame extension = new Frame();
    boolean paired;
    long startBit;

    public Frame frame() {
        return frame;
    }

    /** The frame of channel b that holds the rest of the speech, if there is one. */
    public @Nullable Frame extension() {
        return paired ? extension : null;
    }

    public FrameFields fields() {
        return fields;
    }

    /** Its first bit within the sub-channel, from 0. */
    public long startBit() {
        return startBit;
    }

    /** The 125 us period in which it starts. */
    public long startTick() {
        return frame.bitCount() == Frame.BITS_16K ? startBit >> 1 : startBit;
    }
}
