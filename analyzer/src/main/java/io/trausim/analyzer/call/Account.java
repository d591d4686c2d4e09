package io.trausim.analyzer.call;

import io.trausim.analyzer.time.IntervalMap;
import io.trausim.e1.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** How one direction of a call spent its time. What none of its entries covers was carried. */
public final class Account {
    /**
     * Some time that was not carried.
     *
     * @param ticks how much of its time it stands for, which is less than all if it sums up many short, scattered runs
     */
    public record Entry(TimeState state, Interval time, long ticks) {
        public boolean isScattered() {
            return ticks < time.ticks();
        }
    }

    private final Interval time;
    private final List<Entry> entries;
    private final long[] ticksByState = new long[TimeState.values().length];

    /**
     * Creates the account of a time. A scattered entry may overlap others, so it counts only as far as they leave time
     * for it.
     */
    public Account(Interval time, List<Entry> entries) {
        this.time = time;
        this.entries = List.copyOf(entries);
        long leftTicks = time.ticks();
        List<Entry> exactFirst = entries.stream()
                .sorted(Comparator.comparing(Entry::isScattered))
                .toList();
        for (Entry entry : exactFirst) {
            long ticks = Math.min(entry.ticks, leftTicks);
            ticksByState[entry.state.ordinal()] += ticks;
            leftTicks -= ticks;
        }
        ticksByState[TimeState.CARRIED.ordinal()] += leftTicks;
    }

    public List<Entry> entries() {
        return entries;
    }

    /** The times in which the direction had sound frames of its call, including those that the radio had lost. */
    public List<Interval> soundTimes() {
        IntervalMap<Boolean> sound = new IntervalMap<>();
        sound.put(time, true);
        entries.stream()
                .filter(entry -> entry.state != TimeState.RADIO && !entry.isScattered())
                .forEach(entry -> sound.put(entry.time, false));
        return sound.pieces(time).stream()
                .filter(IntervalMap.Piece::value)
                .map(IntervalMap.Piece::time)
                .toList();
    }

    public long ticks(TimeState state) {
        return ticksByState[state.ordinal()];
    }

    /** The time that was lost by a fault of a device or of the line. */
    public long faultyTicks() {
        return ticks(TimeState.MUTE) + ticks(TimeState.BROKEN) + ticks(TimeState.LINE);
    }

    public boolean isMostlyCarried() {
        return 2 * ticks(TimeState.CARRIED) > owedTicks();
    }

    /** Whether the listener is known to have heard nothing for most of the time. */
    public boolean isMostlyLost() {
        return 2 * (ticks(TimeState.CARRIED) + ticks(TimeState.UNSEEN)) < owedTicks();
    }

    /** Its time without the edges, in which nothing was owed. */
    public long owedTicks() {
        return LongStream.of(ticksByState).sum() - ticks(TimeState.EDGE);
    }
}
