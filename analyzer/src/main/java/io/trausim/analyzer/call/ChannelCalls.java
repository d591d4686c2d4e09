package io.trausim.analyzer.call;

import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Divides the frames of both directions of one channel into calls. The uplink leads, as the BTS starts a call. */
public final class ChannelCalls {
    /** A gateway may start its downlink a little before the BTS sends. */
    private static final int EARLY_DOWNLINK_TICKS = Ticks.PER_SECOND;
    /** In a capture that starts in mid-call, a damaged direction takes this long to be found. */
    private static final int LATE_FIND_TICKS = 10 * Frame.TICKS;

    private final long responseTicks;
    private final List<Call> calls = new ArrayList<>();
    private @Nullable Call current;

    /** Creates the list of a channel whose TRAU may take this long to answer. */
    public ChannelCalls(long responseTicks) {
        this.responseTicks = responseTicks;
    }

    /**
     * Puts a stream into the call that its next frame belongs to.
     *
     * @param startsAfresh whether the frame is the stream's first, or the first after its frames had ended
     * @param traffic whether it is a sound frame of speech or data
     */
    public void beforeFrame(FrameStream frameStream, long tick, boolean startsAfresh, boolean traffic) {
        Call call = current;
        if (call == null
                || (startsAfresh
                        ? !joins(call, frameStream, tick)
                        : traffic && followsIdleFrames(call, frameStream, tick))) {
            if (call != null) {
                call.markFollowed();
            }
            current = new Call(frameStream, tick);
            calls.add(current);
        } else if (!call.has(frameStream)) {
            call.add(frameStream, tick);
        }
    }

    private static boolean followsIdleFrames(Call call, FrameStream frameStream, long tick) {
        return tick - call.lastTrafficTick() > Call.IDLE_FRAMES_TICKS
                && tick - frameStream.lastTick() < Call.IDLE_FRAMES_TICKS;
    }

    /** Whether a direction that starts afresh belongs to the call that the other direction has. */
    private boolean joins(Call call, FrameStream frameStream, long tick) {
        Call.Side other = call.sideOpposite(frameStream);
        if (other == null) {
            return false;
        }
        if (other.frameStream().isUplink()) {
            return other.frameStream().isInSync() || tick - other.span().lastTick() <= responseTicks;
        }
        boolean wasUnderWay = tick - frameStream.track().startTick() <= LATE_FIND_TICKS;
        boolean downlinkJustBegan = call.isStartSeen() && tick - call.startTick() <= EARLY_DOWNLINK_TICKS;
        return !call.has(frameStream) && other.frameStream().isInSync() && (wasUnderWay || downlinkJustBegan);
    }

    /** The calls so far. Idle speech, O&amp;M and configuration frames alone are none. */
    public List<Call> calls() {
        return calls.stream().filter(Call::hasTraffic).toList();
    }
}
