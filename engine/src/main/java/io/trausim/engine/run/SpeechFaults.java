package io.trausim.engine.run;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Hands the speech that did not arrive to the analyzer's streams, to stand under the event on the line that explains
 * it.
 */
final class SpeechFaults {
    /**
     * The analyzer holds the first frames of a call back, so a fault waits this long until the analyzer has seen its
     * time.
     */
    private static final int WAIT_TICKS = 2 * Ticks.PER_SECOND;

    private record Fault(Place place, Rule rule, long fromTick, long toTick, long frames) {}

    private final Analyzer analyzer;
    /** On a real line the simulators add to it on one thread, and the analyzer is told on another. */
    private final Deque<Fault> waiting = new ConcurrentLinkedDeque<>();

    SpeechFaults(Analyzer analyzer) {
        this.analyzer = analyzer;
    }

    SpeechTally.Listener listenerFor(Place place) {
        return (rule, fromTick, toTick, frames) -> waiting.addLast(new Fault(place, rule, fromTick, toTick, frames));
    }

    /** Says that the analyzer has been shown the line up to a tick. */
    void advance(long tick) {
        while (!waiting.isEmpty() && waiting.getFirst().toTick + WAIT_TICKS <= tick) {
            report(waiting.removeFirst());
        }
    }

    private void report(Fault fault) {
        Place place = fault.place;
        FrameStream frameStream =
                analyzer.frameStream(place.line(), requireNonNull(place.channel()), requireNonNull(place.direction()));
        if (frameStream != null) {
            Interval time = new Interval(fault.fromTick, fault.toTick + Frame.TICKS);
            frameStream.reportLate(new Breach(
                    fault.rule, fault.rule.severity(), time, fault.frames, SpeechTally.describe(fault.rule), null));
        }
    }
}
