package io.trausim.engine.run;

import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.Codec;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import io.trausim.link.FramePort;
import io.trausim.sync.Background;
import io.trausim.sync.FrameSync;
import io.trausim.sync.SyncListener;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a TRAU that was given no rate take a call at whichever the BTS uses: 16 kbit/s on its channel, 8 kbit/s in the
 * channel's first half, or 32 kbit/s with the next channel. There is a TRAU for each rate. The first to wake has the
 * channel until it is idle again.
 */
final class RateFollower {
    /** Each rate costs as much as a call, so a run with more calls than one timeslot holds must be given its rate. */
    private static final int MOST_CALLS = 4;

    private static final List<Setting<?>> OF_ONE_CALL =
            List.of(Setting.RATE, Setting.NETWORK, Setting.DOWNLINK_IN, Setting.UPLINK_OUT);
    private static final long IDLE_WORD = 0x5555_5555_5555_5555L;

    private record Candidate(SimulatedCall call, FramePort port, long[][] sent) {
        boolean isAwake() {
            return !call.trau().orElseThrow().isIdle();
        }
    }

    private final Candidate usual;
    private final Candidate half;
    private final @Nullable Candidate wide;
    private final Candidate[] all;
    private final long[][] idle = I460.newLanes();
    private final long[][] halfBits = I460.newLanes();
    private final FrameSync nextChannel = new FrameSync(Rate.KBPS_16.kbps(), new ExtensionWatch());
    private @Nullable Candidate chosen;
    private boolean extended;
    /** For how long the channel's second half has had only ones, as it has beside a call at 8 kbit/s. */
    private long secondHalfOnesTicks;

    /** Creates the follower of a call, with a call for each of its {@link #otherPlans}. */
    RateFollower(SimulatedCall call, List<SimulatedCall> others) {
        usual = candidate(call);
        half = candidate(others.get(0));
        wide = others.size() > 1 ? candidate(others.get(1)) : null;
        all = Stream.of(usual, half, wide).filter(Objects::nonNull).toArray(Candidate[]::new);
        Stream.of(idle).forEach(lane -> Arrays.fill(lane, IDLE_WORD));
    }

    private static Candidate candidate(SimulatedCall call) {
        return new Candidate(call, call.buildOneEnd(), I460.newLanes());
    }

    /** The plans at 8 and perhaps 32 kbit/s that stand by for one of a run's plans; none if its rate is settled. */
    static List<ChannelPlan> otherPlans(ChannelPlan plan, List<ChannelPlan> plans) {
        SubChannel channel = plan.channel();
        if (plans.size() > MOST_CALLS
                || channel.rateKbps() != Rate.KBPS_16.kbps()
                || OF_ONE_CALL.stream().anyMatch(plan.options()::has)) {
            return List.of();
        }
        List<ChannelPlan> others = new ArrayList<>(List.of(plan.at(Rate.KBPS_8, Codec.AMR)));
        if (channel.sub() % 2 == 0) {
            ChannelPlan wide = plan.at(Rate.KBPS_32, Codec.AMR_WB);
            if (plans.stream()
                            .filter(other -> other.channel().overlaps(wide.channel()))
                            .count()
                    == 1) {
                others.add(wide);
            }
        }
        return others;
    }

    void attachTo(Multiplexer side) {
        side.attach((wide == null ? usual : wide).call.plan().channel(), this::receive, this::transmit);
    }

    private void receive(long[][] lanes, int ticks) {
        I460.extractHalf(lanes[0], 1, ticks, halfBits[0]);
        if (areOnes(halfBits[0], ticks)) {
            secondHalfOnesTicks += ticks;
        } else {
            secondHalfOnesTicks = 0;
        }
        I460.extractHalf(lanes[0], 0, ticks, halfBits[0]);
        // Half of a frame of 16 kbit/s, and noise too, can pass for a frame of 8 kbit/s.
        boolean mayBeHalf = chosen == null ? secondHalfOnesTicks >= Frame.TICKS : hasChannel(half);
        half.port.receive(mayBeHalf ? halfBits : idle, ticks);
        usual.port.receive(chosen == null || hasChannel(usual) ? lanes : idle, ticks);
        if (wide != null) {
            nextChannel.feed(lanes[1], 2 * ticks);
            wide.port.receive(chosen == null || hasChannel(wide) ? lanes : idle, ticks);
        }
    }

    private static boolean areOnes(long[] bits, int count) {
        long zeros = 0;
        for (int bit = 0; bit < count; bit += Long.SIZE) {
            zeros |= ~bits[bit / Long.SIZE] >>> Math.max(0, bit + Long.SIZE - count);
        }
        return zeros == 0;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean hasChannel(Candidate candidate) {
        return chosen == candidate;
    }

    private void transmit(long[][] lanes, int ticks) {
        for (Candidate each : all) {
            each.port.transmit(each.sent, ticks);
        }
        Candidate sender = chosen == null ? firstAwake() : chosen;
        if (sender == null) {
            return;
        }
        chosen = sender;
        if (hasChannel(half)) {
            I460.insertHalf(half.sent[0], 0, ticks, lanes[0]);
        }
        for (int lane = 0; lane < sender.call.plan().channel().rateKbps() / Rate.KBPS_16.kbps(); lane++) {
            System.arraycopy(sender.sent[lane], 0, lanes[lane], 0, lanes[lane].length);
        }
        if (!sender.isAwake()) {
            chosen = null;
        }
    }

    private @Nullable Candidate firstAwake() {
        if (wide != null && extended && wide.isAwake()) {
            return wide;
        }
        if (usual.isAwake()) {
            return usual;
        }
        return half.isAwake() ? half : null;
    }

    /** Those of its calls that the analyzer has seen an uplink for, or else the usual one. */
    List<SimulatedCall> callsSeen(Function<SubChannel, @Nullable FrameStream> uplinkOn) {
        List<SimulatedCall> seen = new ArrayList<>();
        for (Candidate each : all) {
            FrameStream uplink = uplinkOn.apply(each.call.plan().channel());
            boolean atThisRate =
                    uplink != null && uplink.channel().equals(each.call.plan().channel());
            if (atThisRate || (uplink != null && wide == null)) {
                seen.add(each.call);
            }
        }
        return seen.isEmpty() ? List.of(usual.call) : seen;
    }

    /** Notes whether the next channel is a channel b, and not idle or another call's. */
    private final class ExtensionWatch implements SyncListener {
        @Override
        public void onFrame(Frame frame, long startBit, long knownAtBit) {
            extended = Extensions.isExtension(frame);
        }

        @Override
        public void onMiss(long startBit, long knownAtBit) {}

        @Override
        public void onLoss(Background background, long startBit, long knownAtBit) {
            extended = false;
        }

        @Override
        public void onBackground(Background background, long startBit, long knownAtBit) {}
    }
}
