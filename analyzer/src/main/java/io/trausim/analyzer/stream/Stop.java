package io.trausim.analyzer.stream;

import io.trausim.analyzer.line.LineCause;
import io.trausim.sync.Background;
import org.jspecify.annotations.Nullable;

/**
 * The end of a stream's frames.
 *
 * @param tick where the first frame that did not come was due
 * @param background what took their place
 * @param cutsFrame whether it came in the middle of a frame
 * @param cause the event of the line that explains it, or null
 */
public record Stop(
        long tick,
        Background background,
        boolean cutsFrame,
        @Nullable LineCause cause) {
    /** Whether a call can end like this: in the idle pattern, or in the ones that some equipment has for it. */
    public boolean isOrderly() {
        return background == Background.IDLE || background == Background.ONES;
    }

    /** Describes a stop that has come in the middle of a call. */
    public static String describeLoss(Background background) {
        return switch (background) {
            case IDLE -> "sync lost to the idle pattern in the middle of a call";
            case ONES -> "sync lost to all ones (AIS, lost packets, or a multiplexer's fill)";
            case ZEROS -> "sync lost to all zeros (an outage, or the urgent alarm)";
            case NOISE -> "sync lost after three bad frames in a row";
        };
    }
}
