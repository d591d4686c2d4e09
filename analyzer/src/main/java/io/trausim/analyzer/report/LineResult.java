package io.trausim.analyzer.report;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.e1.LineCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What happened to a line itself, below the calls. */
public record LineResult(Place place, String name, LineCounters counters) {
    /** One finding for each kind of event that can have cost bits. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        counters.happened().forEach((event, count) -> {
            Rule rule =
                    switch (event) {
                        case PACKET_DUPLICATE, PACKET_REORDERED, PACKET_FOREIGN -> null;
                        case PACKET_LOST, PACKET_LATE, PACKET_MALFORMED -> Rule.PACKET_LOSS;
                        case SLIP -> Rule.LINE_SLIP;
                        default -> Rule.LINE_ALARM;
                    };
            if (rule != null) {
                findings.add(Finding.of(rule, place, counters.firstTick(event), count, event.meaning()));
            }
        });
        return findings;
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
        return new LineResult(place, name, copy);
    }
}
