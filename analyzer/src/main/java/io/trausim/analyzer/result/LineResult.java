package io.trausim.analyzer.result;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import java.util.ArrayList;
import java.util.List;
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
        List<Finding> findings = new ArrayList<>();
        for (LineEvent event : LineEvent.values()) {
            Rule rule =
                    switch (event) {
                        case PACKET_DUPLICATE, PACKET_REORDERED, PACKET_FOREIGN -> null;
                        case PACKET_LOST, PACKET_LATE, PACKET_MALFORMED -> Rule.PACKET_LOSS;
                        case SLIP -> Rule.LINE_SLIP;
                        case CAPTURE_GAP -> Rule.CAPTURE_INCOMPLETE;
                        default -> Rule.LINE_ALARM;
                    };
            List<Finding> consequences = frameStreams.stream()
                    .flatMap(frameStream -> frameStream.consequencesOf(live, event).stream())
                    .toList();
            // A packet that comes after all is no longer counted as lost, but has been missed just the same.
            if (rule != null && !isEchoOfLoss(event) && (counters.count(event) > 0 || !consequences.isEmpty())) {
                findings.add(Finding.of(
                                rule,
                                place,
                                counters.firstTick(event),
                                Math.max(1, counters.count(event)),
                                event.meaning())
                        .withTimes(live.ticks(event).stream()
                                .limit(Math.max(1, counters.count(event)))
                                .toList())
                        .withConsequences(consequences));
            }
        }
        return findings;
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
        return counts.toString();
    }

    /** A copy that later events do not change. */
    public LineResult snapshot() {
        LineCounters copy = new LineCounters();
        counters.happened().forEach((event, count) -> {
            copy.setTick(counters.firstTick(event));
            copy.add(event, count);
        });
        return new LineResult(place, name, copy, live);
    }
}
