package io.trausim.analyzer.report;

import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The result of an analysis or a run.
 *
 * @param cues what was done to the call from outside
 * @param checks what a scenario expected
 * @param excused the findings that the scenario provoked on purpose, and which therefore do not fail it
 */
public record Outcome(
        String title,
        long ticks,
        List<LineResult> lines,
        List<LegResult> legs,
        List<Finding> findings,
        List<Event> cues,
        List<Check> checks,
        Predicate<Finding> excused) {
    public boolean fails(Finding finding) {
        return finding.isError() && !excused.test(finding);
    }

    public boolean passed() {
        return findings.stream().noneMatch(this::fails) && checks.stream().allMatch(Check::passed);
    }

    /** "error", "warning", or "expected" for an excused finding. */
    public String label(Finding finding) {
        return excused.test(finding) ? "expected" : finding.severity().toString();
    }

    /** PASS or FAIL, with the reason. */
    public String verdict() {
        if (passed()) {
            long warnings = findings.stream().filter(excused.negate()).count();
            return warnings == 0 ? "PASS" : "PASS, with " + warnings + (warnings == 1 ? " warning" : " warnings");
        }
        Set<String> reasons = new LinkedHashSet<>();
        findings.stream()
                .filter(this::fails)
                .forEach(finding -> reasons.add(finding.rule().toString()));
        checks.stream().filter(check -> !check.passed()).forEach(check -> reasons.add("expected " + check.expected()));
        return "FAIL: " + String.join(", ", reasons);
    }

    /** The cues and the events of one channel, in order. */
    public List<Event> timeline(LegResult of) {
        List<Event> events = new ArrayList<>(cues);
        for (LegResult result : legs) {
            if (result.circuit().equals(of.circuit())) {
                events.addAll(result.leg().events());
            }
        }
        events.sort(Comparator.comparingLong(Event::tick));
        return events;
    }
}
