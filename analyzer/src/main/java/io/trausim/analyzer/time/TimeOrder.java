package io.trausim.analyzer.time;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passes on items in the order of their times, though they come up to some span out of order. Ties keep their order.
 */
public final class TimeOrder<T> {
    /** If timestamps stand still, no more than this many items wait. */
    private static final int MOST_HELD = 50_000;

    private record Entry<T>(long tick, T item) {}

    private final long spanTicks;
    private final Consumer<T> target;

    /** In order, from {@link #first} on. Nearly every item belongs at or near the end, so this beats a heap. */
    private final List<Entry<T>> held = new ArrayList<>();

    private int first;

    public TimeOrder(long spanTicks, Consumer<T> target) {
        this.spanTicks = spanTicks;
        this.target = target;
    }

    public void add(long tick, T item) {
        int low = first;
        int high = held.size();
        for (int probe = high - 1; low < high; probe = (low + high) >>> 1) {
            if (held.get(probe).tick <= tick) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        held.add(low, new Entry<>(tick, item));
        advance(tick);
    }

    /** Says that time has come this far, and passes on the items whose turn has surely come. */
    public void advance(long tick) {
        while (first < held.size() && (held.size() - first > MOST_HELD || held.get(first).tick <= tick - spanTicks)) {
            target.accept(held.get(first++).item);
        }
        if (first > held.size() / 2) {
            held.subList(0, first).clear();
            first = 0;
        }
    }

    /** Passes on all that waits. */
    public void flush() {
        advance(Long.MAX_VALUE);
    }
}
