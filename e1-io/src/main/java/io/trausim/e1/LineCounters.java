package io.trausim.e1;

import java.util.EnumMap;
import java.util.Map;

/** What has happened to a line. These are plain fields: another thread may read them, and see them a little late. */
public final class LineCounters {
    private final long[] counts = new long[LineEvent.values().length];
    private final long[] firstTicks = new long[counts.length];
    private final boolean[] active = new boolean[counts.length];
    private long tick;

    /** Sets the time by which the next events are dated. */
    public void setTick(long now) {
        tick = now;
    }

    public void add(LineEvent event, long count) {
        if (counts[event.ordinal()] == 0) {
            firstTicks[event.ordinal()] = tick;
        }
        counts[event.ordinal()] += count;
    }

    /** Raises or clears an alarm. Each raising is counted. */
    public void set(LineEvent alarm, boolean on) {
        if (on && !active[alarm.ordinal()]) {
            add(alarm, 1);
        }
        active[alarm.ordinal()] = on;
    }

    public long count(LineEvent event) {
        return counts[event.ordinal()];
    }

    public long firstTick(LineEvent event) {
        return firstTicks[event.ordinal()];
    }

    public boolean isActive(LineEvent alarm) {
        return active[alarm.ordinal()];
    }

    /** The events that have happened, with their counts. */
    public Map<LineEvent, Long> happened() {
        Map<LineEvent, Long> happened = new EnumMap<>(LineEvent.class);
        for (LineEvent event : LineEvent.values()) {
            if (count(event) > 0) {
                happened.put(event, count(event));
            }
        }
        return happened;
    }
}
