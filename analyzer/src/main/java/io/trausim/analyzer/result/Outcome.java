package io.trausim.analyzer.result;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of an analysis or a run.
 *
 * @param events what was done to the call from outside
 * @param checks what a scenario expected
 * @param excused the findings that the scenario provoked on purpose, and which therefore do not fail it
 */
public record Outcome(
        String title,
        long ticks,
        List<LineResult> lines,
        List<FrameStreamResult> frameStreams,
        Inventory inventory,
        List<Finding> findings,
        List<Event> events,
        List<Check> checks,
        Predicate<Finding> excused,
        Caveats caveats) {

    /** The event that starts a call comes a line's delay before its first frame. */
    private static final int EVENT_LEAD_TICKS = Ticks.PER_SECOND;

    /**
     * Whether a finding fails the run: by itself, or by one of its consequences. To excuse an event of the line is to
     * excuse all that it did; other findings excuse no more than they name or imply.
     */
    public boolean fails(Finding finding) {
        if (finding.party() == Party.LINE && excused.test(finding)) {
            return false;
        }
        return unexcusedErrors(finding).findAny().isPresent();
    }

    private Stream<Finding> unexcusedErrors(Finding finding) {
        Set<Rule> allowed =
                finding.andConsequences().filter(excused).map(Finding::rule).collect(Collectors.toSet());
        return finding.andConsequences()
                .filter(each -> each.ownSeverity() == Severity.ERROR && !excused.test(each))
                .filter(each -> Collections.disjoint(allowed, RuleKinds.thatImply(each.rule())));
    }

    /** Whether a finding was provoked on purpose. */
    public boolean isExpected(Finding finding) {
        if (fails(finding)) {
            return false;
        }
        boolean isFaultWithExcusedEffects = finding.rule() == Rule.LINE_FAULT
                && !finding.consequences().isEmpty()
                && finding.consequences().stream().allMatch(excused);
        // An error that does not fail has been excused, by itself or by a rule that implies it.
        return excused.test(finding) || finding.isError() || isFaultWithExcusedEffects;
    }

    /** Whether a check fails the run. In a run that was stopped or spoiled, only a check that is proven wrong does. */
    public boolean fails(Check check) {
        if (check.passed()) {
            return false;
        }
        boolean isProvenWrong = check.settled() && !mayFollowFromOurSending(check);
        return isProvenWrong || caveats.reasons().isEmpty();
    }

    private boolean mayFollowFromOurSending(Check check) {
        if (check.tick() < 0) {
            return lines.stream().anyMatch(line -> line.counters().count(LineEvent.LATE) > 0);
        }
        return lines.stream().anyMatch(line -> line.live().aftermathAt(check.tick() - line.offsetTicks()) != null);
    }

    public Verdict verdict() {
        return Verdict.of(
                findings.stream().anyMatch(this::fails) || checks.stream().anyMatch(this::fails),
                !caveats.reasons().isEmpty());
    }

    /** "error", "warning", or "expected" for an excused finding. */
    public String label(Finding finding) {
        return isExpected(finding) ? "expected" : finding.severity().toString();
    }

    /** "ok", "FAILED", or "unproven". */
    public String label(Check check) {
        if (check.passed()) {
            return "ok";
        }
        return fails(check) ? "FAILED" : "unproven";
    }

    /** The verdict with its reason. */
    public String verdictInWords() {
        if (verdict() == Verdict.PASS) {
            long warnings =
                    findings.stream().filter(finding -> !isExpected(finding)).count();
            if (warnings == 0) {
                return "PASS";
            }
            return "PASS, with " + warnings + (warnings == 1 ? " warning" : " warnings");
        }
        if (verdict() == Verdict.INCONCLUSIVE) {
            return "INCONCLUSIVE: " + String.join("; ", caveats.reasons());
        }
        Set<String> reasons = new LinkedHashSet<>();
        findings.stream()
                .filter(this::fails)
                .forEach(finding -> reasons.add(reason(finding).toString()));
        checks.stream().filter(this::fails).forEach(check -> reasons.add("expected " + check.expected()));
        return "FAIL: " + String.join(", ", reasons) + (caveats.stoppedEarly() ? "; " + Caveats.STOPPED_EARLY : "");
    }

    /**
     * The rule to name for a finding that fails: its own or, if that was allowed, that of the consequence which was
     * not.
     */
    public Rule reason(Finding finding) {
        if (!excused.test(finding)) {
            return finding.rule();
        }
        return unexcusedErrors(finding).findFirst().orElse(finding).rule();
    }

    /**
     * The findings of each call that has any, by its number. An event that harmed several calls is among those of each,
     * with only what it did to that call under it.
     */
    public Map<Integer, List<Finding>> findingsByCall() {
        Map<Integer, List<Finding>> byCall = new HashMap<>();
        for (Finding finding : findings) {
            Map<Integer, List<Finding>> consequences =
                    finding.consequences().stream().collect(Collectors.groupingBy(Finding::call));
            for (int call :
                    finding.andConsequences().mapToInt(Finding::call).distinct().toArray()) {
                byCall.computeIfAbsent(call, any -> new ArrayList<>())
                        .add(finding.withConsequences(consequences.getOrDefault(call, List.of())));
            }
        }
        byCall.remove(Finding.NO_CALL);
        return byCall;
    }

    /** The calls: first those that fail the run, then those with other findings, then the rest. */
    public List<Call> callsWorstFirst() {
        Map<Integer, Integer> ranks = new HashMap<>();
        Map<Integer, Long> breaches = new HashMap<>();
        findingsByCall().forEach((call, own) -> {
            ranks.put(call, own.stream().anyMatch(this::fails) ? 0 : 1);
            breaches.put(
                    call,
                    own.stream()
                            .flatMap(Finding::andConsequences)
                            .filter(finding -> finding.call() == call)
                            .mapToLong(Finding::count)
                            .sum());
        });
        return inventory.calls().stream()
                .sorted(Comparator.comparingInt((Call call) -> ranks.getOrDefault(call.number(), 2))
                        .thenComparingLong(call -> -breaches.getOrDefault(call.number(), 0L)))
                .toList();
    }

    /** The timeslots of a line that were searched and had nothing on them, as a mask. */
    public int idleTimeslotMask(int line) {
        Stream<Place> busy = Stream.of(
                        frameStreams.stream().map(result -> result.frameStream().place()),
                        inventory.links().stream().map(Link::place),
                        inventory.other().stream().map(Stretch::place))
                .flatMap(places -> places);
        return busy.filter(place -> place.line() == line)
                .mapToInt(place -> ~(1 << requireNonNull(place.channel()).timeslot()))
                .reduce(inventory.timeslotsByLine().getOrDefault(line, 0), (a, b) -> a & b);
    }

    /**
     * Of the calls that meet a condition, the one with the earliest finding, or else the first; null if there are none.
     */
    public @Nullable Call callOfInterest(Predicate<Call> among) {
        Map<Integer, Call> calls = new LinkedHashMap<>();
        inventory.calls().stream().filter(among).forEach(call -> calls.put(call.number(), call));
        return findings.stream()
                .flatMap(Finding::andConsequences)
                .map(finding -> calls.get(finding.call()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> calls.values().stream().findFirst().orElse(null));
    }

    /** Where and when one of {@link #findingsByCall} shows in a call: the finding itself, or its first consequence. */
    public static Finding partInCall(Call call, Finding finding) {
        return finding.andConsequences()
                .filter(each -> each.call() == call.number())
                .findFirst()
                .orElse(finding);
    }

    /** What the scenario did during a call, and what its frames showed. */
    public List<Event> eventsDuring(Call call) {
        List<Event> eventsDuring = new ArrayList<>();
        events.stream()
                .filter(event -> event.tick() >= call.startTick() - EVENT_LEAD_TICKS && event.tick() <= call.endTick())
                .forEach(eventsDuring::add);
        call.sides().forEach(side -> eventsDuring.addAll(side.events()));
        return eventsDuring;
    }

    /** The {@link #eventsDuring} and the findings of one call, in order. */
    public List<Event> timeline(Call call) {
        List<Event> timeline = eventsDuring(call);
        for (Finding finding : findingsByCall().getOrDefault(call.number(), List.of())) {
            Finding felt = partInCall(call, finding);
            timeline.add(new Event(felt.tick(), felt.place(), Event.Kind.FINDING, "finding: " + finding.rule()));
        }
        timeline.sort(Comparator.comparingLong(Event::tick));
        return timeline;
    }
}
