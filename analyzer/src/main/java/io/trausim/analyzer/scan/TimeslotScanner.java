package io.trausim.analyzer.scan;

import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.FrameSync;
import org.jspecify.annotations.Nullable;

/** Looks for frames in every sub-channel of one timeslot. */
final class TimeslotScanner {
    private final FrameReceiver[] receivers = new FrameReceiver[4];
    private final FrameSync[] syncs = new FrameSync[4];
    private final Frame frame = new Frame();

    TimeslotScanner(Track track, int timeslot, @Nullable Direction direction, FrameScanner.Listeners listeners) {
        for (int sub = 0; sub < syncs.length; sub++) {
            receivers[sub] = new FrameReceiver(
                    16, direction, new LazyListener(listeners, track, new SubChannel(timeslot, 2 * sub, 16)));
            syncs[sub] = new FrameSync(16, receivers[sub]);
        }
    }

    void feed(long[][] lanes, int ticks) {
        for (int sub = 0; sub < syncs.length; sub++) {
            syncs[sub].feed(lanes[sub], 2 * ticks);
        }
    }

    void feedFrame(SubChannel channel, long tick, byte[] octets, int octetCount) {
        receivers[channel.sub()].onFrame(frame.load(octets, octetCount), 2 * tick, 2 * tick);
    }

    void finish() {
        for (FrameSync sync : syncs) {
            sync.finish();
        }
    }
}
