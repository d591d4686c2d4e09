package io.trausim.analyzer.time;

import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * Passes on items in the order of their times, though they come up to some span out of order. Ties keep their order.
 */
public final class TimeOrder<T> {
    /** If timestamps stand still, no more than this many items wait. */
    private static final int MOST_HELD = 50_000;

    private record Entry<T>(long tick, long number, T item) implements Comparable<Entry<T>> {
        @Override
        public int compareTo(Entry<T> other) {
            return tick == other.tick ? Long.compare(number, other.number) : Long.compare(tick, other.tick);
        }
    }

    private final long spanTicks;
    private final Consumer<T> target;
    private final PriorityQueue<Entry<T>> held = new PriorityQueue<>();
    private long count;

    public TimeOrder(long spanTicks, Consumer<T> target) {
        this.spanTicks = spanTicks;
        this.target = target;
    }

    public void add(long tick, T item) {
        held.add(new Entry<>(tick, count++, item));
        advance(tick);
    }

    /** Says that time has come this far, and passes on the items whose turn has surely come. */
    public void advance(long tick) {
        while (!held.isEmpty() && (held.size() > MOST_HELD || held.element().tick <= tick - spanTicks)) {
            target.accept(held.remove().item);
        }
    }

    /** Passes on all that waits. */
    public void flush() {
        advance(Long.MAX_VALUE);
    }
}
