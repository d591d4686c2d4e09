package io.trausim.analyzer.line;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.e1.Episodes;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Damage that has hit several timeslots of an uplink at one instant, and so is the line's. An analyzer that sees the
 * whole line finds that out by itself. This is for calls that are each watched by an analyzer of their own, on one
 * thread.
 */
public final class SharedDamage extends LineCause {
    /** An event hits frames that began up to a frame before it, and may show in others only a frame later. */
    static final int INSTANT_TICKS = 2 * Frame.TICKS;

    private final int line;
    private final Episodes episodes;
    private final long[] latestTicksByTimeslot = new long[Timeslots.COUNT];
    private long firstTick = Ticks.FAR_FUTURE;

    public SharedDamage(int line) {
        this(line, new Episodes());
    }

    private SharedDamage(int line, Episodes episodes) {
        super(episodes, 0, Direction.UPLINK);
        this.line = line;
        this.episodes = episodes;
        Arrays.fill(latestTicksByTimeslot, Ticks.FAR_PAST);
    }

    /** Hears each breach in each call as it is found. */
    public void onBreach(Place place, Rule rule, long tick) {
        SubChannel channel = place.channel();
        boolean isDamage =
                RuleKinds.OF_DAMAGE.contains(rule) || RuleKinds.OF_STOPS.contains(rule) || rule == Rule.LINE_SLIP;
        if (channel == null || place.direction() != Direction.UPLINK || !isDamage) {
            return;
        }
        latestTicksByTimeslot[channel.timeslot()] = tick;
        for (int timeslot = 0; timeslot < Timeslots.COUNT; timeslot++) {
            long otherTick = latestTicksByTimeslot[timeslot];
            if (timeslot != channel.timeslot() && Math.abs(tick - otherTick) <= INSTANT_TICKS) {
                episodes.add(Math.min(tick, otherTick), Math.max(tick, otherTick) + Frame.TICKS);
                firstTick = Math.min(firstTick, Math.min(tick, otherTick));
            }
        }
    }

    @Override
    int rank() {
        return Integer.MAX_VALUE;
    }

    @Override
    @Nullable
    Reach reachForBreaches(boolean inOwnDirection) {
        return inOwnDirection ? Reach.NEARBY_FRAMES : null;
    }

    @Override
    Reach reachForGaps(Interval episode, boolean inOwnDirection) {
        return Reach.AFTERMATH;
    }

    @Override
    public boolean hidesWhatTheEndsSaw() {
        return false;
    }

    @Override
    public boolean isOfWitness() {
        return false;
    }

    @Override
    public boolean isOfCaptureAlone() {
        return false;
    }

    @Override
    public Finding finding() {
        List<Long> starts =
                episodes(Interval.ALWAYS).stream().map(Interval::fromTick).toList();
        return Finding.of(
                        Rule.LINE_FAULT,
                        new Place(line, null, Direction.UPLINK),
                        firstTick,
                        starts.size(),
                        "calls in several timeslots were damaged at one instant")
                .withTimes(starts.subList(0, Math.min(starts.size(), Finding.MOST_TIMES)));
    }
}
