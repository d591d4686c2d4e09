package io.trausim.e1;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What has happened to a line. These are plain fields: another thread may read them, and see them a little late. */
public final class LineCounters {
    private static final int FIRST_TIMES = 100;
    /** Enough for the seconds by which an analysis lags, with an event in every block. */
    private static final int RECENT_LOSSES = 512;

    /**
     * How long a far end may show the effects of what it has missed: a long round trip, its timers of a second, and a
     * new call.
     */
    private static final int AFTERMATH_TICKS = 3 * Ticks.PER_SECOND;
    /** An event is dated by what has been received, which may be a few frames ahead of the frame that it hits. */
    private static final int FOREWARNING_TICKS = 80 * Ticks.PER_MILLISECOND;
    /** Beyond this many aftermaths, the last one is drawn out. */
    private static final int MOST_AFTERMATHS = 1000;

    private record Aftermath(LineEvent event, long fromTick, long toTick) {}

    private final List<Aftermath> aftermaths = new CopyOnWriteArrayList<>();
    private final long[][] firstTimes = new long[LineEvent.values().length][0];
    private final long[] lossTicks = new long[RECENT_LOSSES];
    private final LineEvent[] lossEvents = new LineEvent[RECENT_LOSSES];
    private final long[] counts = new long[LineEvent.values().length];
    private final long[] firstTicks = new long[counts.length];
    private final boolean[] active = new boolean[counts.length];
    private volatile long lossCount;
    private @Nullable Lateness lateness;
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
        long[] times = firstTimes[event.ordinal()];
        if (count > 0 && times.length < FIRST_TIMES) {
            firstTimes[event.ordinal()] = Arrays.copyOf(times, times.length + 1);
            firstTimes[event.ordinal()][times.length] = tick;
        }
        if (count > 0 && event.costsOctets() && lossBetween(tick, tick) == null) {
            lossTicks[(int) (lossCount % RECENT_LOSSES)] = tick;
            lossEvents[(int) (lossCount % RECENT_LOSSES)] = event;
            lossCount = Math.incrementExact(lossCount);
        }
        if (count > 0 && event.hasAftermath()) {
            setAftermath(event, tick + AFTERMATH_TICKS);
        }
    }

    /** Starts an aftermath now, or gives a new end to one that is still running. */
    private void setAftermath(LineEvent event, long toTick) {
        int latest = aftermaths.size() - 1;
        while (latest >= 0 && aftermaths.get(latest).event != event) {
            latest--;
        }
        boolean goesOn = latest >= 0 && (aftermaths.get(latest).toTick >= tick || aftermaths.size() >= MOST_AFTERMATHS);
        if (!goesOn) {
            aftermaths.add(new Aftermath(event, tick - FOREWARNING_TICKS, toTick));
        } else if (Math.abs(aftermaths.get(latest).toTick - toTick) > FOREWARNING_TICKS) {
            aftermaths.set(latest, new Aftermath(event, aftermaths.get(latest).fromTick, toTick));
        }
    }

    /**
     * The event that {@link LineEvent#hasAftermath} and whose effects may still show at a tick, or null. Our own
     * lateness comes first, as it causes the others.
     */
    public @Nullable LineEvent aftermathAt(long atTick) {
        LineEvent found = null;
        for (Aftermath each : aftermaths) {
            if (each.fromTick <= atTick && atTick <= each.toTick && (found == null || each.event == LineEvent.LATE)) {
                found = each.event;
            }
        }
        return found;
    }

    /** How well this end has kept time, or null if the line does not run in real time. */
    public @Nullable Lateness lateness() {
        return lateness;
    }

    public void setLateness(@Nullable Lateness measured) {
        lateness = measured;
    }

    /** The earliest recent event between two ticks that {@link LineEvent#costsOctets}, or null. */
    public @Nullable LineEvent lossBetween(long fromTick, long toTick) {
        LineEvent earliest = null;
        for (long i = lossCount - 1; i >= Math.max(0, lossCount - RECENT_LOSSES); i--) {
            int index = (int) (i % RECENT_LOSSES);
            if (lossTicks[index] < fromTick) {
                break;
            }
            earliest = lossTicks[index] <= toTick ? lossEvents[index] : earliest;
        }
        return earliest;
    }

    /** How many of the events that {@link #lossBetween} looks for there have been, counting those of one tick once. */
    public long lossCount() {
        return lossCount;
    }

    /** Counters that know only the recent losses of these, as they are now. */
    public LineCounters copyOfLosses() {
        LineCounters copy = new LineCounters();
        System.arraycopy(lossTicks, 0, copy.lossTicks, 0, RECENT_LOSSES);
        System.arraycopy(lossEvents, 0, copy.lossEvents, 0, RECENT_LOSSES);
        copy.lossCount = lossCount;
        return copy;
    }

    /** When an event happened, the first hundred times. */
    public List<Long> ticks(LineEvent event) {
        return LongStream.of(firstTimes[event.ordinal()]).boxed().toList();
    }

    /** Raises or clears an alarm. Each raising is counted. */
    public void set(LineEvent alarm, boolean on) {
        if (on && !active[alarm.ordinal()]) {
            add(alarm, 1);
        }
        if (on != active[alarm.ordinal()] && alarm.hasAftermath()) {
            setAftermath(alarm, on ? Long.MAX_VALUE : tick + AFTERMATH_TICKS);
        }
        active[alarm.ordinal()] = on;
    }

    /**
     * Clears an alarm whose raising may have come before we listened. If it was never seen, it dates from the start.
     */
    public void clear(LineEvent alarm) {
        if (count(alarm) == 0) {
            long now = tick;
            tick = 0;
            set(alarm, true);
            tick = now;
        }
        set(alarm, false);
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
