package io.trausim.e1;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to a line, and when. One thread writes it. Another may read it, and sees the counts a little late.
 */
public final class LineCounters {
    /**
     * How long a far end may act strangely after it has missed some of our octets. That covers a long round trip, its
     * timers of a second, and the setting up of a new call.
     */
    @Internal
    public static final int AFTERMATH_TICKS = 3 * Ticks.PER_SECOND;

    /** An event is dated by what has been received, which may be a few frames ahead of the frame that it hits. */
    @Internal
    public static final int FOREWARNING_TICKS = 80 * Ticks.PER_MILLISECOND;

    private static final int MOST_TIMES_KEPT = 100;
    private static final List<LineEvent> EVENTS = List.of(LineEvent.values());

    private final Episodes[] episodes =
            Stream.generate(Episodes::new).limit(EVENTS.size()).toArray(Episodes[]::new);
    private final long[][] timesKept = new long[EVENTS.size()][0];
    private final long[] counts = new long[EVENTS.size()];
    private final long[] firstTicks = new long[counts.length];
    private final boolean[] active = new boolean[counts.length];
    private volatile boolean hasEpisodes;
    private volatile long lossCount;
    private long latestLossTick = Ticks.FAR_PAST;
    private long firstHeardTick = Ticks.FAR_PAST;
    private @Nullable Lateness lateness;
    private long tick;
    private long receivedTicks;

    /** Sets the time by which the next events are dated. */
    public void setTick(long now) {
        tick = now;
    }

    /** How many ticks a live line has handed to its station. */
    @Internal
    public long receivedTicks() {
        return receivedTicks;
    }

    @Internal
    public void setReceivedTicks(long ticks) {
        receivedTicks = ticks;
    }

    public void add(LineEvent event, long count) {
        add(event, count, 0, 1);
    }

    /** Counts an event that starts some ticks after the time that has been set, and lasts for some ticks. */
    @Internal
    public void add(LineEvent event, long count, long aheadTicks, long lastingTicks) {
        long atTick = Math.max(0, tick + aheadTicks);
        if (counts[event.ordinal()] == 0) {
            firstTicks[event.ordinal()] = atTick;
        }
        counts[event.ordinal()] += count;
        if (count <= 0) {
            return;
        }
        long[] times = timesKept[event.ordinal()];
        if (times.length < MOST_TIMES_KEPT) {
            timesKept[event.ordinal()] = Arrays.copyOf(times, times.length + 1);
            timesKept[event.ordinal()][times.length] = atTick;
        }
        if (event.costsOctets() && atTick != latestLossTick) {
            latestLossTick = atTick;
            lossCount = Math.incrementExact(lossCount);
        }
        episodesToAddTo(event).add(atTick, atTick + lastingTicks);
    }

    /** Records when ones stand in for the octets that an event has cost. The event has been counted already. */
    @Internal
    public void noteFill(LineEvent event, long aheadTicks, long lastingTicks) {
        episodesToAddTo(event).add(tick + aheadTicks, tick + aheadTicks + lastingTicks);
    }

    /** The times during which an event has lasted, or an alarm has been raised. */
    @Internal
    public Episodes episodes(LineEvent event) {
        return episodes[event.ordinal()];
    }

    private Episodes episodesToAddTo(LineEvent event) {
        hasEpisodes = true;
        return episodes(event);
    }

    /** Whether anything has ever happened. This is cheap enough to ask for every frame. */
    @Internal
    public boolean hasEpisodes() {
        return hasEpisodes;
    }

    /**
     * The event that {@link LineEvent#hasAftermath} and whose effects may still show at a tick, or null. Our own
     * lateness comes first, as it causes the others.
     */
    public @Nullable LineEvent aftermathAt(long atTick) {
        Interval causes = new Interval(atTick - AFTERMATH_TICKS, atTick + FOREWARNING_TICKS + 1);
        if (!episodes(LineEvent.LATE).overlapping(causes).isEmpty()) {
            return LineEvent.LATE;
        }
        return earliest(causes, LineEvent::hasAftermath);
    }

    private @Nullable LineEvent earliest(Interval time, Predicate<LineEvent> among) {
        LineEvent earliest = null;
        long earliestTick = Ticks.FAR_FUTURE;
        for (LineEvent event : EVENTS) {
            List<Interval> found = among.test(event) ? episodes(event).overlapping(time) : List.of();
            if (!found.isEmpty() && found.get(0).fromTick() < earliestTick) {
                earliest = event;
                earliestTick = found.get(0).fromTick();
            }
        }
        return earliest;
    }

    /** When the far end was first heard, if ones had to stand in for it until then; otherwise the far past. */
    @Internal
    public long firstHeardTick() {
        return firstHeardTick;
    }

    /** Says that the far end has been heard for the first time, some ticks after the time that has been set. */
    @Internal
    public void noteFirstHeard(long aheadTicks) {
        firstHeardTick = tick + aheadTicks;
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
        return earliest(new Interval(fromTick, Math.min(toTick, Ticks.FAR_FUTURE) + 1), LineEvent::costsOctets);
    }

    /** How many of the events that {@link #lossBetween} looks for there have been, counting those of one tick once. */
    public long lossCount() {
        return lossCount;
    }

    /** Returns new counters that hold nothing but the recent events of these that {@link LineEvent#costsOctets}. */
    public LineCounters copyOfLosses() {
        LineCounters copy = new LineCounters();
        EVENTS.stream()
                .filter(LineEvent::costsOctets)
                .forEach(event -> episodes(event)
                        .overlapping(Interval.ALWAYS)
                        .forEach(episode -> copy.episodesToAddTo(event).add(episode.fromTick(), episode.toTick())));
        copy.lossCount = lossCount;
        return copy;
    }

    /** The ticks at which an event happened, for its first hundred times. */
    public List<Long> ticks(LineEvent event) {
        return LongStream.of(timesKept[event.ordinal()]).boxed().toList();
    }

    /** Raises or clears an alarm. Each raising is counted. */
    public void set(LineEvent alarm, boolean on) {
        set(alarm, on, 0);
    }

    /** Raises or clears an alarm some ticks after the time that has been set. */
    @Internal
    public void set(LineEvent alarm, boolean on, long aheadTicks) {
        if (on && !active[alarm.ordinal()]) {
            add(alarm, 1, aheadTicks, 1);
            episodesToAddTo(alarm).begin(Math.max(0, tick + aheadTicks));
        } else if (!on && active[alarm.ordinal()]) {
            episodes(alarm).end(tick + aheadTicks);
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
