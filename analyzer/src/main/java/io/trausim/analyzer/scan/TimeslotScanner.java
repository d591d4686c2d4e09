package io.trausim.analyzer.scan;

import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.FrameSync;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Looks for frames in every sub-channel of one timeslot, at 16 kbit/s and, where there are none, at 8 kbit/s. */
final class TimeslotScanner {
    private static final int SUB_CHANNELS = 4;

    /** Enough to lose sync and to report what has replaced the frames. */
    private static final int SETTLING_TICKS = 12 * Frame.TICKS;

    private final FrameReceiver[] receivers = new FrameReceiver[SUB_CHANNELS];
    private final FrameSync[] syncs = new FrameSync[SUB_CHANNELS];
    private final FrameReceiver[] halfReceivers = new FrameReceiver[2 * SUB_CHANNELS];
    private final FrameSync[] halfSyncs = new FrameSync[2 * SUB_CHANNELS];
    private final long[][] steadyWords = new long[SUB_CHANNELS][1];
    private final long[] steadyTicks = new long[SUB_CHANNELS];
    private final long[] half = new long[3];
    private final Frame frame = new Frame();

    TimeslotScanner(Track track, int timeslot, @Nullable Direction direction, FrameScanner.Listeners listeners) {
        for (int sub = 0; sub < SUB_CHANNELS; sub++) {
            LazyListener whole = new LazyListener(listeners, track, new SubChannel(timeslot, 2 * sub, 16), null);
            receivers[sub] = new FrameReceiver(16, direction, whole);
            syncs[sub] = new FrameSync(16, receivers[sub]);
            for (int bit = 2 * sub; bit < 2 * sub + 2; bit++) {
                halfReceivers[bit] = new FrameReceiver(
                        8, direction, new LazyListener(listeners, track, new SubChannel(timeslot, bit, 8), whole));
                halfSyncs[bit] = new FrameSync(8, halfReceivers[bit]);
            }
        }
        for (int sub = 0; sub < SUB_CHANNELS; sub++) {
            receivers[sub].setMainChannel(receivers[sub ^ 1]);
        }
    }

    void feed(long[][] lanes, int ticks) {
        // In the order 1, 0, 3, 2, so that a channel b is known before its channel a.
        for (int i = 0; i < SUB_CHANNELS; i++) {
            int sub = i ^ 1;
            if (syncs[sub].isInSync() || !passesOver(sub, lanes[sub], ticks)) {
                feedLane(sub, lanes[sub], ticks);
            }
        }
    }

    private void feedLane(int sub, long[] lane, int ticks) {
        syncs[sub].feed(lane, 2 * ticks);
        feedHalf(lane, 2 * sub, ticks);
        feedHalf(lane, 2 * sub + 1, ticks);
    }

    /** A sub-channel that has long repeated one pair of bits is not searched until it changes. */
    private boolean passesOver(int sub, long[] lane, int ticks) {
        long[] steady = steadyWords[sub];
        long differences = 0;
        for (int tick = 0; tick < ticks; tick += 32) {
            differences |= (lane[tick >>> 5] ^ steady[0]) >>> (2 * Math.max(0, tick + 32 - ticks));
        }
        long passedTicks = steadyTicks[sub] - SETTLING_TICKS;
        if (differences == 0) {
            steadyTicks[sub] =
                    passedTicks >= 0 ? steadyTicks[sub] + ticks : Math.min(steadyTicks[sub] + ticks, SETTLING_TICKS);
            return passedTicks >= 0;
        }
        if (passedTicks > 0) {
            // The last of the steady bits may be the zeros that open a frame.
            int lastTicks = (int) Math.min(passedTicks, 32);
            syncs[sub].skip(2 * (passedTicks - lastTicks));
            halfSyncs[2 * sub].skip(passedTicks - lastTicks);
            halfSyncs[2 * sub + 1].skip(passedTicks - lastTicks);
            feedLane(sub, steady, lastTicks);
        }
        steady[0] = (lane[0] >>> 62) * 0x5555_5555_5555_5555L;
        steadyTicks[sub] = 0;
        return false;
    }

    private void feedHalf(long[] lane, int bit, int ticks) {
        FrameSync sync = halfSyncs[bit];
        if (syncs[bit / 2].isInSync() && !sync.isInSync()) {
            sync.skip(ticks);
        } else {
            I460.extractHalf(lane, bit & 1, ticks, half);
            sync.feed(half, ticks);
        }
    }

    void feedFrame(SubChannel channel, long tick, byte[] octets, int octetCount) {
        if (channel.rateKbps() == 8) {
            halfReceivers[channel.firstBit()].onFrame(frame.load(octets, octetCount), tick, tick);
            return;
        }
        FrameReceiver receiver = receivers[channel.sub()];
        int frameOctets = Frame.BITS_16K / 8;
        if (octetCount > frameOctets) {
            receiver.addExtension(frame.load(Arrays.copyOfRange(octets, frameOctets, octetCount), frameOctets));
        }
        if (Extensions.isExtension(frame.load(octets, frameOctets))) {
            receivers[channel.sub() & 2].addExtension(frame);
        } else {
            receiver.onFrame(frame, 2 * tick, 2 * tick);
        }
    }

    void finish() {
        for (int i = 0; i < SUB_CHANNELS; i++) {
            syncs[i ^ 1].finish();
            receivers[i ^ 1].flush();
        }
        for (FrameSync sync : halfSyncs) {
            sync.finish();
        }
    }
}
