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

    /** The fields of the frame to send. */
    public FrameFields fields() {
        return fields;
    }

    /** Sends the frame, then this many ticks of ones; a negative shift leaves out its last bits. */
    public void sendFrame(int shiftTicks) {
        background = null;
        ticks = Frame.TICKS + shiftTicks;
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
