package io.trausim.engine.run;

import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.Codec;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Rate;
import io.trausim.link.FramePort;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One channel of a TRAU that was given no rate: the planned call, and those that stand by at the other rates. */
final class CallAtAnyRate {
    /** These name one rate, or files and ports that only one call can have. */
    private static final List<Setting<?>> OF_ONE_CALL =
            List.of(Setting.RATE, Setting.NETWORK, Setting.DOWNLINK_IN, Setting.UPLINK_OUT);

    private static final int WIDE_INDEX = 3;

    /** The call at 16 kbit/s, those of the two halves, and perhaps that at 32 kbit/s. */
    final List<SimulatedCall> calls;

    CallAtAnyRate(SimulatedCall planned, List<SimulatedCall> standbys) {
        calls = Stream.concat(Stream.of(planned), standbys.stream()).toList();
    }

    /** The plans that stand by for one of a run's plans; none if its rate is settled. */
    static List<ChannelPlan> standbyPlans(ChannelPlan plan, List<ChannelPlan> plans) {
        SubChannel channel = plan.channel();
        if (channel.rateKbps() != Rate.KBPS_16.kbps() || OF_ONE_CALL.stream().anyMatch(plan.options()::has)) {
            return List.of();
        }
        List<ChannelPlan> standbys = new ArrayList<>();
        for (int half = 0; half < 2; half++) {
            standbys.add(plan.on(
                    new SubChannel(channel.timeslot(), channel.firstBit() + half, Rate.KBPS_8.kbps()), Codec.AMR));
        }
        if (channel.sub() % 2 == 0) {
            SubChannel wide = new SubChannel(channel.timeslot(), channel.firstBit(), Rate.KBPS_32.kbps());
            if (plans.stream().filter(other -> other.channel().overlaps(wide)).count() == 1) {
                standbys.add(plan.on(wide, Codec.AMR_WB));
            }
        }
        return standbys;
    }

    private boolean hasWideCall() {
        return calls.size() > WIDE_INDEX;
    }

    void attachTo(Multiplexer side) {
        new RateFollower(candidate(0), candidate(1), candidate(2), hasWideCall() ? candidate(WIDE_INDEX) : null)
                .attachTo(side);
    }

    private RateFollower.Candidate candidate(int index) {
        SimulatedCall call = calls.get(index);
        FramePort port = call.buildOneEnd();
        return new RateFollower.Candidate(call.plan().channel(), call.trau().orElseThrow(), port);
    }

    /** Those of its calls that the analyzer has seen an uplink for, or else the planned one. */
    List<SimulatedCall> callsSeen(Function<SubChannel, @Nullable FrameStream> uplinkOn) {
        List<SimulatedCall> seen = new ArrayList<>();
        for (SimulatedCall call : calls) {
            FrameStream uplink = uplinkOn.apply(call.plan().channel());
            if (uplink != null
                    && (!hasWideCall() || uplink.channel().equals(call.plan().channel()))) {
                seen.add(call);
            }
        }
        return seen.isEmpty() ? calls.subList(0, 1) : seen;
    }
}
