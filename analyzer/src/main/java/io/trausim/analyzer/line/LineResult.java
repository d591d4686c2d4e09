package io.trausim.analyzer.line;

import io.trausim.analyzer.finding.Place;
import io.trausim.e1.Lateness;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What one direction of a line, or a line that we ran ourselves, has reported.
 *
 * @param counters the counts to show
 * @param live the counters that know when each event happened, of which {@code counters} may be an earlier copy
 * @param offsetTicks what is added to the times of {@code live} to give those of the result
 * @param harmless the events that can have done no harm on this line
 */
public record LineResult(
        Place place, String name, LineCounters counters, LineCounters live, long offsetTicks, Set<LineEvent> harmless) {
    public LineResult(Place place, String name, LineCounters counters) {
        this(place, name, counters, counters, 0, Set.of());
    }

    /** This result, for a line whose time starts some ticks after that of the whole capture. */
    public LineResult startingAt(long startTick) {
        return new LineResult(place, name, counters, live, startTick, harmless);
    }

    /** This result, with an event that is to be ignored. */
    public LineResult ignoring(LineEvent event) {
        return new LineResult(place, name, counters, live, offsetTicks, Set.of(event));
    }

    /** What an event means, with the figures where it is a matter of the lead. */
    public String describe(LineEvent event) {
        Lateness lateness = counters.lateness();
        if (lateness == null || (event != LineEvent.LATE && event != LineEvent.BURST)) {
            return event.meaning();
        }
        String lead = Ticks.span(lateness.leadTicks());
        if (event == LineEvent.LATE) {
            return "trausim was up to " + Ticks.span(lateness.worstTicks()) + " late, beyond its lead of " + lead
                    + "; raise lead=, or give it a quieter machine";
        }
        return "more than the lead of " + lead + " arrived at once, so the far end may have run dry; raise lead=";
    }

    /** Its counters in words. */
    public String summary() {
        StringJoiner counts = new StringJoiner(", ").setEmptyValue("no events");
        counters.happened().forEach((event, count) -> counts.add(event + " " + count));
        Lateness lateness = counters.lateness();
        if (lateness == null) {
            return counts.toString();
        }
        return counts + "; lead " + Ticks.span(lateness.leadTicks()) + ", own lateness at worst "
                + Ticks.span(lateness.worstTicks()) + ", 99.9 % within " + Ticks.span(lateness.percentile999Ticks());
    }

    /** A copy whose counts later events do not change. */
    public LineResult snapshot() {
        LineCounters copy = new LineCounters();
        counters.happened().forEach((event, count) -> {
            copy.setTick(counters.firstTick(event));
            copy.add(event, harmless.contains(event) ? 0 : count);
        });
        Lateness lateness = counters.lateness();
        copy.setLateness(lateness == null ? null : lateness.copy());
        return new LineResult(place, name, copy, live, offsetTicks, harmless);
    }
}
