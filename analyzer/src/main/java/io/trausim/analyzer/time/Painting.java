package io.trausim.analyzer.time;

import io.trausim.e1.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gives each tick a value, or none. What is painted later covers what was painted before. */
public final class Painting<T> {
    /** A time with one value. */
    public record Piece<T>(Interval time, T value) {}

    /** The value from each key on, up to the next. */
    private final TreeMap<Long, Optional<T>> values = new TreeMap<>();

    public void paint(Interval time, T value) {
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

    /** The painted parts of a time, in order. Two that touch never have the same value. */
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
