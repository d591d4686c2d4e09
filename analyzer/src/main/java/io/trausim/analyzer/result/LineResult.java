package io.trausim.analyzer.result;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Lateness;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * What happened to a line itself, below the calls.
 *
 * @param live the counters that the analyzer was given, of which {@code counters} may be an earlier copy
 */
public record LineResult(Place place, String name, LineCounters counters, LineCounters live) {
    public LineResult(Place place, String name, LineCounters counters) {
        this(place, name, counters, counters);
    }

    /**
     * One finding for each kind of event that can have cost bits, with what it did to the streams on the line under it.
     */
    public List<Finding> findings(List<FrameStream> frameStreams) {
        return findings(frameStreams, new Aftermaths(live));
    }

    /**
     * The same for a line on which we sent. Findings on it that follow from trouble with that are taken out of a list,
     * and become the trouble's consequences.
     */
    public List<Finding> findings(List<FrameStream> frameStreams, List<Finding> ofDevices) {
        Aftermaths aftermaths = new Aftermaths(live);
        List<Finding> left = ofDevices.stream()
                .flatMap(finding ->
                        finding.party() == Party.DEVICE && finding.place().line() == place.line()
                                ? aftermaths.sift(finding).stream()
                                : Stream.of(finding))
                .toList();
        ofDevices.clear();
        ofDevices.addAll(left);
        return findings(frameStreams, aftermaths);
    }

    private List<Finding> findings(List<FrameStream> frameStreams, Aftermaths aftermaths) {
        List<Finding> findings = new ArrayList<>();
        for (LineEvent event : LineEvent.values()) {
            Rule rule =
                    switch (event) {
                        case PACKET_DUPLICATE, PACKET_REORDERED, PACKET_FOREIGN -> null;
                        case PACKET_LOST, PACKET_LATE, PACKET_MALFORMED -> Rule.PACKET_LOSS;
                        case SLIP -> Rule.LINE_SLIP;
                        case CAPTURE_GAP -> Rule.CAPTURE_INCOMPLETE;
                        case LATE -> Rule.TRAUSIM_LATE;
                        default -> Rule.LINE_ALARM;
                    };
            List<Finding> consequences = Stream.concat(
                            frameStreams.stream()
                                    .flatMap(frameStream -> frameStream.consequencesOf(live, event).stream()),
                            aftermaths.consequencesOf(event).stream())
                    .toList();
            // Many far ends wait for late octets, so a burst is worth a word only where it has done harm.
            boolean noteworthy = counters.count(event) > 0 && event != LineEvent.BURST;
            // A packet that comes after all is no longer counted as lost, but has been missed just the same.
            if (rule != null && !isEchoOfLoss(event) && (noteworthy || !consequences.isEmpty())) {
                findings.add(Finding.of(
                                rule,
                                place,
                                counters.firstTick(event),
                                Math.max(1, counters.count(event)),
                                describe(event))
                        .withTimes(live.ticks(event).stream()
                                .limit(Math.max(1, counters.count(event)))
                                .toList())
                        .withConsequences(consequences));
            }
        }
        return findings;
    }

    /** What an event means, with the figures where it is a matter of the lead. */
    public String describe(LineEvent event) {
        Lateness lateness = counters.lateness();
        if (lateness == null || (event != LineEvent.LATE && event != LineEvent.BURST)) {
            return event.meaning();
        }
        String lead = Ticks.span(lateness.leadTicks());
        return event == LineEvent.LATE
                ? "trausim was up to " + Ticks.span(lateness.worstTicks()) + " late, beyond its lead of " + lead
                        + "; raise lead=, or give it a quieter machine"
                : "more than the lead of " + lead + " arrived at once, so the far end may have run dry; raise lead=";
    }

    /** The CRC-4 is bound to be wrong where lost octets begin and where they end. */
    private boolean isEchoOfLoss(LineEvent event) {
        long losses = Stream.of(LineEvent.values())
                .filter(LineEvent::costsOctets)
                .mapToLong(counters::count)
                .sum();
        return event == LineEvent.CRC4 && counters.count(event) <= 2 * losses;
    }

    /** Its counters in words. */
    public String summary() {
        StringJoiner counts = new StringJoiner(", ").setEmptyValue("no events");
        counters.happened().forEach((event, count) -> counts.add(event + " " + count));
        Lateness lateness = counters.lateness();
        return lateness == null
                ? counts.toString()
                : counts + "; lead " + Ticks.span(lateness.leadTicks()) + ", own lateness at worst "
                        + Ticks.span(lateness.worstTicks()) + ", 99.9 % within "
                        + Ticks.span(lateness.percentile999Ticks());
    }

    /** A copy that later events do not change. */
    public LineResult snapshot() {
        return snapshotWithout(Set.of());
    }

    public LineResult snapshotWithout(Set<LineEvent> harmless) {
        LineCounters copy = new LineCounters();
        counters.happened().forEach((event, count) -> {
            copy.setTick(counters.firstTick(event));
            copy.add(event, harmless.contains(event) ? 0 : count);
        });
        Lateness lateness = counters.lateness();
        copy.setLateness(lateness == null ? null : lateness.copy());
        return new LineResult(place, name, copy, live);
    }
}
