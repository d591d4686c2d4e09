package io.trausim.analyzer.time;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passes on items in the order of their times, although they may arrive up to a given span out of order. Items of the
 * same time keep their order.
 */
public final class TimeOrder<T> {
    /** If timestamps stand still, no more than this many items wait. */
    private static final int MOST_HELD = 50_000;

    private record Entry<T>(long tick, T item) {}

    private final long spanTicks;
    private final Consumer<T> target;

    /**
     * The items that wait, in order from {@link #first} on. Nearly every item belongs at or near the end, so a list
     * beats a heap.
     */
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

    /** Says that time has come this far, and passes on the items that no later arrival can precede. */
    public void advance(long tick) {
        while (first < held.size()) {
            boolean isDue = held.get(first).tick <= tick - spanTicks;
            boolean tooManyWait = held.size() - first > MOST_HELD;
            if (!isDue && !tooManyWait) {
                break;
            }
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
