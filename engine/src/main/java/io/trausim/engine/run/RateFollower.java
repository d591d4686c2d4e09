package io.trausim.engine.run;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.io.Internal;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import io.trausim.frame.SyncPattern;
import io.trausim.link.FramePort;
import io.trausim.sync.Background;
import io.trausim.sync.FrameSync;
import io.trausim.sync.SyncListener;
import io.trausim.trau.Trau;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a TRAU take the calls of one 16 kbit/s sub-channel at whichever rate the BTS uses: one call at 16 kbit/s, one or
 * two at 8 kbit/s in its halves, or one at 32 kbit/s together with the next sub-channel. There is a TRAU for each of
 * these.
 */
@Internal
public final class RateFollower {
    private static final long IDLE_WORD = 0x5555_5555_5555_5555L;

    /** One of the TRAUs, with the port that drives it. */
    public static final class Candidate {
        private final SubChannel channel;
        private final Trau trau;
        private final FramePort port;
        private final long[][] sent = I460.newLanes();

        public Candidate(SubChannel channel, Trau trau, FramePort port) {
            this.channel = channel;
            this.trau = trau;
            this.port = port;
        }
    }

    private final Candidate whole;
    private final Candidate[] halves;
    private final @Nullable Candidate wide;
    private final long[][] idle = I460.newLanes();
    private final long[][] ones = I460.newLanes();
    private final long[][] halfBits = I460.newLanes();
    private final FrameSync ownChannel = new FrameSync(Rate.KBPS_16.kbps(), new FullRateWatch());
    private final FrameSync nextChannel = new FrameSync(Rate.KBPS_16.kbps(), new ExtensionWatch());

    /** The rate of the TRAUs that have the sub-channel, or null while all are idle. */
    private @Nullable Rate rateInUse;

    /** Whether frames with all 35 sync bits are coming, which no calls at 8 kbit/s can imitate. */
    private boolean hasFullRateFrames;

    private boolean hasChannelB;

    /** Creates a follower. Without a TRAU for 32 kbit/s it leaves the next sub-channel alone. */
    public RateFollower(Candidate whole, Candidate firstHalf, Candidate secondHalf, @Nullable Candidate wide) {
        this.whole = whole;
        halves = new Candidate[] {firstHalf, secondHalf};
        this.wide = wide;
        Stream.of(idle).forEach(lane -> Arrays.fill(lane, IDLE_WORD));
        Arrays.fill(ones[0], -1);
    }

    public void attachTo(Multiplexer side) {
        side.attach((wide == null ? whole : wide).channel, this::receive, this::transmit);
    }

    /** Whether the uplink that one of its TRAUs hears is a call's, and not a chance likeness of one at another rate. */
    public boolean isCallHeardBy(Candidate candidate) {
        boolean isAtThisRate = candidate.channel.isOneBit() ? rateInUse == Rate.KBPS_8 : hasFullRateFrames;
        return isAtThisRate && candidate.trau.hasUplink();
    }

    private void receive(long[][] lanes, int ticks) {
        ownChannel.feed(lanes[0], 2 * ticks);
        if (hasFullRateFrames && rateInUse == Rate.KBPS_8) {
            rateInUse = null;
        }
        for (int half = 0; half < halves.length; half++) {
            I460.extractHalf(lanes[0], half, ticks, halfBits[0]);
            // Half of a frame of 16 kbit/s can pass for a frame of 8 kbit/s.
            halves[half].port.receive(hasFullRateFrames ? ones : halfBits, ticks);
        }
        whole.port.receive(mayListen(Rate.KBPS_16) ? lanes : idle, ticks);
        if (wide != null) {
            nextChannel.feed(lanes[1], 2 * ticks);
            wide.port.receive(mayListen(Rate.KBPS_32) ? lanes : idle, ticks);
        }
    }

    private boolean mayListen(Rate rate) {
        return rateInUse == null || rateInUse == rate;
    }

    private void transmit(long[][] lanes, int ticks) {
        whole.port.transmit(whole.sent, ticks);
        for (Candidate half : halves) {
            half.port.transmit(half.sent, ticks);
        }
        if (wide != null) {
            wide.port.transmit(wide.sent, ticks);
        }
        chooseRate();
        if (rateInUse == Rate.KBPS_8) {
            sendHalves(lanes[0], ticks);
        } else if (rateInUse != null) {
            sendWhole(rateInUse == Rate.KBPS_32 ? requireNonNull(wide) : whole, lanes);
        }
    }

    /** A call at 8 kbit/s takes the sub-channel even from a TRAU that is still answering the call before it. */
    private void chooseRate() {
        if (!hasFullRateFrames && (halves[0].trau.hasUplink() || halves[1].trau.hasUplink())) {
            rateInUse = Rate.KBPS_8;
        } else if (rateInUse == null && wide != null && hasChannelB && !wide.trau.isIdle()) {
            rateInUse = Rate.KBPS_32;
        } else if (rateInUse == null && !whole.trau.isIdle()) {
            rateInUse = Rate.KBPS_16;
        }
    }

    private void sendHalves(long[] lane, int ticks) {
        for (int half = 0; half < halves.length; half++) {
            if (!halves[half].trau.isIdle()) {
                I460.insertHalf(halves[half].sent[0], half, ticks, lane);
            }
        }
        if (halves[0].trau.isIdle() && halves[1].trau.isIdle()) {
            rateInUse = null;
        }
    }

    private void sendWhole(Candidate sender, long[][] lanes) {
        for (int lane = 0; lane < sender.channel.rateKbps() / Rate.KBPS_16.kbps(); lane++) {
            System.arraycopy(sender.sent[lane], 0, lanes[lane], 0, lanes[lane].length);
        }
        if (sender.trau.isIdle()) {
            rateInUse = null;
        }
    }

    private final class FullRateWatch implements SyncListener {
        @Override
        public void onFrame(Frame frame, long startBit, long knownAtBit) {
            hasFullRateFrames |= SyncPattern.STANDARD_16K.errors(frame) == 0;
        }

        @Override
        public void onLoss(Background background, long startBit, long knownAtBit) {
            hasFullRateFrames = false;
        }
    }

    /** Notes whether the next sub-channel is a channel b, and not idle or another call's. */
    private final class ExtensionWatch implements SyncListener {
        @Override
        public void onFrame(Frame frame, long startBit, long knownAtBit) {
            hasChannelB = Extensions.isExtension(frame);
        }

        @Override
        public void onLoss(Background background, long startBit, long knownAtBit) {
            hasChannelB = false;
        }
    }
}
