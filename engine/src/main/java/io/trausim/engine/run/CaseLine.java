package io.trausim.engine.run;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events of a real line during one case of a suite, dated by the case's own time. */
final class CaseLine {
    private final LineCounters line;
    private final Consumer<LineResult> whenStarted;
    private final LineCounters ofCase = new LineCounters();
    private final Map<LineEvent, Long> counted;
    private @Nullable LineResult result;

    /** Creates it, with a listener that gets its result as soon as the case's time is known. */
    CaseLine(LineCounters line, Consumer<LineResult> whenStarted) {
        this.line = line;
        this.whenStarted = whenStarted;
        counted = line.happened();
        ofCase.setLateness(line.lateness());
    }

    /** Takes over what has happened with the next block that arrives, which is some ticks long. */
    void onReceived(int ticks) {
        if (result == null) {
            result = resultFrom(line.receivedTicks() - ticks);
            whenStarted.accept(result);
        }
        line.happened().forEach((event, count) -> {
            long added = count - counted.getOrDefault(event, 0L);
            boolean standsFromBefore = line.isActive(event) && ofCase.count(event) == 0;
            ofCase.add(event, standsFromBefore ? Math.max(1, added) : Math.max(0, added));
            counted.put(event, count);
        });
    }

    private LineResult resultFrom(long startTick) {
        return new LineResult(new Place(0, null, null), "", ofCase, line, -startTick, Set.of());
    }

    LineResult result() {
        return result == null ? resultFrom(line.receivedTicks()) : result;
    }
}
