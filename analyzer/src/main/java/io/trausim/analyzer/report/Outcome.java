package io.trausim.analyzer.report;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.Link;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
        Inventory inventory,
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

    /** The findings of each call that has any, by its number. */
    public Map<Integer, List<Finding>> findingsByCall() {
        return findings.stream()
                .filter(finding -> finding.call() != Finding.NO_CALL)
                .collect(Collectors.groupingBy(Finding::call));
    }

    /** The calls: first those that fail the run, then those with other findings, then the rest. */
    public List<Call> callsWorstFirst() {
        Map<Integer, Integer> ranks = new HashMap<>();
        findings.forEach(finding -> ranks.merge(finding.call(), fails(finding) ? 0 : 1, Math::min));
        return inventory.calls().stream()
                .sorted(Comparator.comparingInt(call -> ranks.getOrDefault(call.number(), 2)))
                .toList();
    }

    /** The timeslots of a line that were searched and had nothing on them. */
    public int idleTimeslots(int line) {
        Stream<Place> busy = Stream.of(
                        legs.stream().map(result -> result.leg().place()),
                        inventory.links().stream().map(Link::place),
                        inventory.other().stream().map(Stretch::place))
                .flatMap(places -> places);
        return busy.filter(place -> place.line() == line)
                .mapToInt(place -> ~(1 << requireNonNull(place.channel()).timeslot()))
                .reduce(inventory.timeslotsByLine().getOrDefault(line, 0), (a, b) -> a & b);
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
