package io.trausim.engine.run;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.LineResult;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import java.util.Arrays;
import java.util.List;

/** The events of a real line during one case of a suite, dated by the case's own time. */
final class CaseLine {
    private static final List<LineEvent> EVENTS = List.of(LineEvent.values());

    private final LineCounters line;
    private final LineCounters ofCase = new LineCounters();
    private final long[] counted = new long[LineEvent.values().length];
    private long tick;

    CaseLine(LineCounters line) {
        this.line = line;
        Arrays.setAll(counted, i -> line.count(EVENTS.get(i)));
        ofCase.setLateness(line.lateness());
    }

    /** Takes over what has happened with the next block that arrives. */
    void onReceived(int ticks) {
        ofCase.setTick(tick);
        tick += ticks;
        for (int i = 0; i < EVENTS.size(); i++) {
            LineEvent event = EVENTS.get(i);
            long added = line.count(event) - counted[event.ordinal()];
            counted[event.ordinal()] += added;
            if (added > 0 || line.isActive(event)) {
                ofCase.add(event, Math.max(1, added));
            }
        }
    }

    LineResult result() {
        return new LineResult(new Place(0, null, null), "", ofCase);
    }
}
