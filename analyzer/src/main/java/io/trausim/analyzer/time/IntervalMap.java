package io.trausim.analyzer.time;

import io.trausim.e1.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A map from ticks to values, which is filled an interval at a time. A later value replaces an earlier one where they
 * overlap.
 */
public final class IntervalMap<T> {
    /** A time with one value. */
    public record Piece<T>(Interval time, T value) {}

    /** The value from each key on, up to the next. */
    private final TreeMap<Long, Optional<T>> values = new TreeMap<>();

    public void put(Interval time, T value) {
        if (time.isEmpty()) {
            return;
        }
        Optional<T> after = Optional.ofNullable(at(time.toTick()));
        values.subMap(time.fromTick(), true, time.toTick(), true).clear();
        if (!value.equals(at(time.fromTick()))) {
            values.put(time.fromTick(), Optional.of(value));
        }
        if (!after.equals(Optional.of(value))) {
            values.put(time.toTick(), after);
        }
    }

    public @Nullable T at(long tick) {
        Map.Entry<Long, Optional<T>> entry = values.floorEntry(tick);
        return entry == null ? null : entry.getValue().orElse(null);
    }

    /** The parts of a time that have a value, in order. Two that touch never have the same value. */
    public List<Piece<T>> pieces(Interval time) {
        List<Piece<T>> pieces = new ArrayList<>();
        for (long tick = time.fromTick(); tick < time.toTick(); ) {
            Long nextTick = values.higherKey(tick);
            long endTick = nextTick == null ? time.toTick() : Math.min(nextTick, time.toTick());
            T value = at(tick);
            if (value != null) {
                pieces.add(new Piece<>(new Interval(tick, endTick), value));
            }
            tick = endTick;
        }
        return pieces;
    }
}
