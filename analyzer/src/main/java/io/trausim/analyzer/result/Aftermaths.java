package io.trausim.analyzer.result;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes from a device what it did while our own sending was spoiled, or the line was in alarm. The analyzer saw sound
 * frames go out, but the device may not have got them, so whatever it did then shows nothing about it.
 */
final class Aftermaths {
    private static final int ANSWER_TICKS = Ticks.PER_SECOND / 2;

    private final LineCounters line;
    private final Map<LineEvent, List<Finding>> consequences = new EnumMap<>(LineEvent.class);

    Aftermaths(LineCounters line) {
        this.line = line;
    }

    /** Returns what is left of a finding for the device to answer for. The rest becomes consequences. */
    List<Finding> sift(Finding finding) {
        List<Finding> ownConsequences = finding.consequences().stream()
                .flatMap(each -> sift(each).stream())
                .toList();
        List<Long> own = new ArrayList<>();
        Map<LineEvent, List<Long>> explained = new EnumMap<>(LineEvent.class);
        for (long tick : finding.times()) {
            LineEvent event = explanationOf(finding.rule(), tick);
            (event == null ? own : explained.computeIfAbsent(event, any -> new ArrayList<>())).add(tick);
        }
        if (explained.isEmpty()) {
            return List.of(finding.withConsequences(ownConsequences));
        }
        // Of the occurrences without a time of their own, nothing is known but that they came last.
        long untimed = Math.max(0, finding.count() - finding.times().size());
        LineEvent last = explanationOf(finding.rule(), Collections.max(finding.times()));
        explained.forEach((event, times) -> consequences
                .computeIfAbsent(event, any -> new ArrayList<>())
                .add(part(finding, times, event == last ? untimed : 0).withSeverity(Severity.WARNING)));
        return own.isEmpty()
                ? ownConsequences
                : List.of(part(finding, own, last == null ? untimed : 0).withConsequences(ownConsequences));
    }

    /** A call that gets no answer is dated by its start, but it is the time for the answer that counts. */
    private @Nullable LineEvent explanationOf(Rule rule, long tick) {
        LineEvent event = line.aftermathAt(tick);
        return event == null && rule == Rule.NO_FRAMES ? line.aftermathAt(tick + ANSWER_TICKS) : event;
    }

    private static Finding part(Finding finding, List<Long> times, long untimed) {
        return Finding.of(finding.rule(), finding.place(), times.get(0), times.size() + untimed, finding.message())
                .withSeverity(finding.ownSeverity())
                .withTimes(times)
                .inCall(finding.call());
    }

    List<Finding> consequencesOf(LineEvent event) {
        return consequences.getOrDefault(event, List.of());
    }
}
