package io.trausim.link;

import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.sync.Background;
import org.jspecify.annotations.Nullable;

/** What an end sends next: a frame with a shift after it, or a stretch of background. */
public final class Transmission {
    private final FrameFields fields = new FrameFields();
    private @Nullable Background background;
    private int ticks;
    private int spoiledBit;

    /** The fields of the frame to send. */
    public FrameFields fields() {
        return fields;
    }

    /** Sends the frame, then this many ticks of ones; a negative shift leaves out its last bits. */
    public void sendFrame(int shiftTicks) {
        background = null;
        spoiledBit = -1;
        ticks = Frame.TICKS + shiftTicks;
    }

    /** Inverts one bit of the frame that is being sent, after its CRCs have been computed. */
    public void spoilBit(int offset) {
        spoiledBit = offset;
    }

    /** The bit that is inverted, or -1. */
    public int spoiledBit() {
        return spoiledBit;
    }

    /** Sends no frame for 1 to 319 ticks. */
    public void sendBackground(Background newBackground, int tickCount) {
        background = newBackground;
        ticks = tickCount;
    }

    /** The background, or null if a frame is sent. */
    public @Nullable Background background() {
        return background;
    }

    /** How long it lasts. */
    public int ticks() {
        return ticks;
    }
}
