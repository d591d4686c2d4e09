package io.trausim.analyzer.stream;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.FindingLog;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.frame.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes one finding of one event on a stream. Damage that comes together, and whatever else is wrong with the frames at
 * its edges, is gathered until the stream has been quiet again. Then its cause is named, and the rest become
 * consequences.
 */
public final class Incidents {
    /** The rules that start an incident, the likeliest to be its cause first. */
    private static final List<Rule> CAUSES = List.of(
            Rule.LINE_SLIP,
            Rule.SYNC_LOSS,
            Rule.FRAME_MISSING,
            Rule.SYNC_BIT,
            Rule.CRC,
            Rule.UNDEFINED_CODE,
            Rule.EXTENSION_MISSING,
            Rule.TIMING_JUMP);

    private static final int QUIET_TICKS = 3 * Frame.TICKS;
    /**
     * Damage that goes on and on is cut into incidents of this length, so that one worse frame does not head it all.
     */
    private static final int LONGEST_TICKS = 25 * Frame.TICKS;
    /** How far from its first and last damaged frame an incident's consequences lie. */
    private static final int EDGE_TICKS = 2 * Frame.TICKS;
    /** Enough for the seconds that a lost speech frame takes to be missed. */
    private static final int MOST_REMEMBERED = 64;

    /** An event of the line is dated by the block in which it came, which may be this much before its damage. */
    private static final int LINE_EVENT_LEAD_TICKS = 4 * Frame.TICKS;

    private static final int LINE_EVENT_LAG_TICKS = 2 * Frame.TICKS;

    private record Closed(long fromTick, long toTick, FindingLog consequences) {}

    private final FrameStream frameStream;
    private final @Nullable LineLosses line;
    private final Deque<Closed> closed = new ArrayDeque<>();
    private final Map<LineEvent, FindingLog> ofLineEvents = new EnumMap<>(LineEvent.class);
    private @Nullable FindingLog open;
    private long fromTick;
    private long toTick;

    Incidents(FrameStream frameStream, @Nullable LineLosses line) {
        this.frameStream = frameStream;
        this.line = line;
    }

    /** The event of the line itself that explains damage between two ticks, or null. */
    @Nullable
    LineEvent lineEventBetween(long earliestTick, long latestTick) {
        return line == null
                ? null
                : line.between(
                        earliestTick - LINE_EVENT_LEAD_TICKS,
                        Math.min(latestTick, earliestTick + LINE_EVENT_LAG_TICKS) + LINE_EVENT_LAG_TICKS);
    }

    /** Takes a breach if it starts or belongs to an incident, and returns whether it did. */
    boolean take(Rule rule, Severity severity, long tick, Supplier<String> message) {
        if (CAUSES.contains(rule)) {
            if (open != null && tick - toTick > QUIET_TICKS) {
                close();
            }
            fromTick = open == null ? tick : Math.min(fromTick, tick);
            toTick = open == null ? tick : Math.max(toTick, tick);
            open = open == null ? new FindingLog() : open;
        }
        boolean belongsToOpen = open != null && tick >= fromTick - Frame.TICKS - 1 && tick <= toTick + EDGE_TICKS;
        FindingLog log = belongsToOpen ? open : null;
        if (log == null && Rule.LINE_DAMAGE.contains(rule)) {
            log = consequencesOfLossBetween(tick, tick);
        }
        if (log != null) {
            log.add(rule, severity, tick, 1, message);
        }
        return log != null;
    }

    /** Says that the stream has had no sync up to a tick. */
    public void extendTo(long tick) {
        toTick = open == null ? toTick : Math.max(toTick, tick);
    }

    /** Says that the stream has come this far with frames. */
    void advance(long tick) {
        if (open != null
                && (tick - toTick > QUIET_TICKS || (tick - fromTick > LONGEST_TICKS && !open.has(Rule.SYNC_LOSS)))) {
            close();
        }
    }

    /** When the open incident began, or {@link FrameStream#NEVER}. */
    public long openSinceTick() {
        return open == null ? FrameStream.NEVER : fromTick;
    }

    /** Forgets the open incident, which has turned out to be none. */
    void discard() {
        open = null;
    }

    void close() {
        FindingLog incident = open;
        if (incident == null) {
            return;
        }
        open = null;
        FindingLog consequences = consequencesOfLossBetween(fromTick, toTick);
        if (consequences == null) {
            Rule cause = CAUSES.stream().filter(incident::has).findFirst().orElseThrow();
            consequences = frameStream.spanAt(fromTick).findings().addEvent(incident, cause);
        } else {
            consequences.addAll(incident);
        }
        if (closed.size() == MOST_REMEMBERED) {
            closed.removeFirst();
        }
        closed.addLast(new Closed(fromTick, toTick, consequences));
    }

    /** The consequences of the latest incident between two ticks, or null if there was none. */
    public @Nullable FindingLog consequencesBetween(long earliestTick, long latestTick) {
        boolean lasts = toTick + EDGE_TICKS >= earliestTick || !frameStream.isInSync();
        if (open != null && fromTick - EDGE_TICKS <= latestTick && lasts) {
            return open;
        }
        for (Iterator<Closed> latestFirst = closed.descendingIterator(); latestFirst.hasNext(); ) {
            Closed each = latestFirst.next();
            if (each.fromTick - EDGE_TICKS <= latestTick && each.toTick + EDGE_TICKS >= earliestTick) {
                return each.consequences;
            }
        }
        return null;
    }

    /**
     * Where harm to a call's content goes: under an incident or the line's own loss between two ticks, or else with the
     * call.
     */
    public FindingLog logForHarmBetween(long earliestTick, long latestTick) {
        FindingLog log = consequencesBetween(earliestTick, latestTick);
        log = log == null ? consequencesOfLossBetween(earliestTick, latestTick) : log;
        return log == null ? frameStream.spanAt(latestTick).findings() : log;
    }

    /**
     * The consequences of the line's own loss between two ticks, which may have harmed a frame that looks sound; or
     * null.
     */
    private @Nullable FindingLog consequencesOfLossBetween(long earliestTick, long latestTick) {
        LineEvent event = lineEventBetween(earliestTick, latestTick);
        return event == null ? null : ofLineEvents.computeIfAbsent(event, any -> new FindingLog());
    }

    /** What an event of the line itself did to the stream. None of that is the device's error. */
    List<Finding> consequencesOf(LineCounters source, LineEvent event) {
        if (line == null || !line.isOf(source)) {
            return List.of();
        }
        return ofLineEvents.getOrDefault(event, new FindingLog()).at(frameStream.place(), Finding.NO_CALL).stream()
                .map(finding -> finding.withSeverity(Severity.WARNING)
                        .inCall(frameStream.spanAt(finding.tick()).callNumber()))
                .toList();
    }
}
