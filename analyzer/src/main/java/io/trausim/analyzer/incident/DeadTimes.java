package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.time.IntervalMap;
import io.trausim.analyzer.time.Search;
import io.trausim.e1.Interval;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds the harms that lie in one dead time, in which a sub-channel, a timeslot or a whole line carried nothing in one
 * direction. A lasting fault harms each call that begins during it, so those harms start at different instants.
 */
final class DeadTimes {
    /** Noise can pass for a few sound frames. */
    private static final int FEWEST_SOUND_TICKS = 5 * Frame.TICKS;

    enum Scope {
        SUB_CHANNEL,
        TIMESLOT,
        LINE;

        /** Numbers the part of a line that a call is in. Those whose channel is not known are together. */
        int partOf(Call call) {
            SubChannel channel = call.channel();
            if (channel == null || this == LINE) {
                return -1;
            }
            return this == TIMESLOT ? channel.timeslot() : 4 * channel.timeslot() + channel.sub();
        }
    }

    private DeadTimes() {}

    /** The sets of at least two harms that lie in one dead time of a scope. The calls are those of their line. */
    static List<List<Harm>> of(Scope scope, List<Harm> harms, List<Call> calls, Direction direction) {
        Map<Integer, List<Harm>> harmsByPart = harms.stream()
                .collect(Collectors.groupingBy(harm -> scope.partOf(harm.call()), TreeMap::new, Collectors.toList()));
        harmsByPart.values().removeIf(some -> some.size() < 2);
        Map<Integer, List<Call>> callsByPart =
                harmsByPart.isEmpty() ? Map.of() : calls.stream().collect(Collectors.groupingBy(scope::partOf));
        List<List<Harm>> sets = new ArrayList<>();
        harmsByPart.forEach((part, ofPart) -> {
            List<Interval> dead = deadTimes(requireNonNull(callsByPart.get(part)), direction);
            Map<Integer, List<Harm>> byDeadTime = new TreeMap<>();
            for (Harm harm : ofPart) {
                long middleTick = harm.time().fromTick() + harm.time().ticks() / 2;
                int index = Search.firstWhere(dead, time -> time.toTick() > middleTick);
                if (dead.get(index).contains(middleTick)) {
                    byDeadTime.computeIfAbsent(index, any -> new ArrayList<>()).add(harm);
                }
            }
            byDeadTime.values().stream().filter(some -> some.size() > 1).forEach(sets::add);
        });
        return sets;
    }

    /** The times in which none of some calls had sound frames in a direction, in order. */
    private static List<Interval> deadTimes(List<Call> calls, Direction direction) {
        IntervalMap<Boolean> dead = new IntervalMap<>();
        dead.put(Interval.ALWAYS, true);
        for (Call call : calls) {
            Side side = call.sideWithFrames(direction);
            if (side != null) {
                side.account().soundTimes().stream()
                        .filter(time -> time.ticks() >= FEWEST_SOUND_TICKS)
                        .forEach(time -> dead.put(time, false));
            }
        }
        return dead.pieces(Interval.ALWAYS).stream()
                .filter(IntervalMap.Piece::value)
                .map(IntervalMap.Piece::time)
                .toList();
    }
}
