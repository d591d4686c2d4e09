package io.trausim.analyzer;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.ChannelStreams;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.Caveats;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.Findings;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Inventory;
import io.trausim.analyzer.result.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one way to a verdict, for an analysis, a replay, a run and a case of a suite alike. It takes what the analyzers
 * have seen, and whatever else is known, and puts the {@link Outcome} together.
 */
public final class Judgement {
    private final List<Analyzer> analyzers;
    private final List<LineResult> lines;
    private final List<Finding> addedFindings = new ArrayList<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final Set<String> hints = new LinkedHashSet<>();
    private final Inventory wholeInventory;
    private final Map<Place, Call> lastCalls = new HashMap<>();
    private Predicate<Place> picked = place -> true;
    private Predicate<Finding> ignored = finding -> false;
    private Predicate<Finding> excused = finding -> false;

    /**
     * Takes analyzers that have had all their input, and the final counts of their lines. The calls of all the
     * analyzers are numbered together.
     */
    public Judgement(List<Analyzer> analyzers, List<LineResult> lines) {
        this.analyzers = analyzers;
        this.lines = lines;
        for (Analyzer analyzer : analyzers) {
            lines.forEach(analyzer::setFinalCounts);
        }
        wholeInventory =
                Inventory.joined(analyzers.stream().map(Analyzer::inventory).toList());
        for (Call call : wholeInventory.calls()) {
            if (call.channel() != null) {
                lastCalls.put(ChannelStreams.startOf(call.line(), call.channel()), call);
            }
        }
    }

    /** Leaves out every call, link and finding that is not in one of these places. */
    public Judgement narrowTo(Predicate<Place> places) {
        picked = places;
        return this;
    }

    /** Leaves out the breaches of rules that cannot be applied. */
    public Judgement ignore(Predicate<Finding> breaches) {
        ignored = breaches;
        return this;
    }

    /** Says which findings were provoked on purpose. They are shown, but do not fail. */
    public Judgement excuse(Predicate<Finding> provoked) {
        excused = provoked;
        return this;
    }

    /** Adds a finding that no analyzer could have made. */
    public void add(Finding finding) {
        addedFindings.add(finding);
    }

    /** Adds a breach by a device that no analyzer could have found, to the latest call in its place. */
    public void addBreach(Finding finding) {
        Call call = lastCallOn(finding.place());
        add(call == null ? finding : finding.inCall(call.number()));
    }

    /** The latest call on the channel of a place, or null if it has had none. */
    public @Nullable Call lastCallOn(Place place) {
        return lastCalls.get(ChannelStreams.startOf(place.line(), requireNonNull(place.channel())));
    }

    /** Adds a reason for which the verdict cannot be a pass. */
    public void doubt(String reason) {
        doubts.add(reason);
    }

    /** Adds advice that changes no verdict. */
    public void hint(String advice) {
        hints.add(advice);
    }

    public Inventory inventory() {
        return wholeInventory.narrowedTo(picked);
    }

    /** All the findings so far, the earliest first. */
    public List<Finding> findings() {
        return findingsOf(findingsOfEachAnalyzer());
    }

    private List<Findings> findingsOfEachAnalyzer() {
        Inventory inventory = inventory();
        Predicate<Finding> kept =
                ignored.negate().and(finding -> picked.test(finding.place()) || inventory.mayOwn(finding));
        return analyzers.stream()
                .map(analyzer -> analyzer.findings(picked, kept, excused))
                .toList();
    }

    private List<Finding> findingsOf(List<Findings> gathered) {
        List<Finding> all = new ArrayList<>();
        Map<Finding, Integer> indexesOfLineEvents = new HashMap<>();
        for (Finding finding :
                gathered.stream().flatMap(each -> each.all().stream()).toList()) {
            // Where each call has an analyzer of its own, an event of the line is named by all that it harmed.
            Integer earlier = finding.place().channel() == null
                    ? indexesOfLineEvents.putIfAbsent(finding.withConsequences(List.of()), all.size())
                    : null;
            if (earlier == null) {
                all.add(finding);
            } else {
                all.set(earlier, joined(all.get(earlier), finding));
            }
        }
        return Stream.concat(all.stream(), addedFindings.stream())
                .sorted(Comparator.comparingLong(Finding::tick))
                .toList();
    }

    private static Finding joined(Finding one, Finding other) {
        return one.withConsequences(Stream.concat(one.consequences().stream(), other.consequences().stream())
                .toList());
    }

    /**
     * Puts the outcome together.
     *
     * @param events what a scenario did to the calls
     * @param checks tests what was expected, given the findings
     */
    public Outcome conclude(
            String title,
            long ticks,
            List<FrameStreamResult> frameStreams,
            List<Event> events,
            Function<List<Finding>, List<Check>> checks,
            boolean stoppedEarly) {
        List<Findings> gathered = findingsOfEachAnalyzer();
        List<Finding> findings = findingsOf(gathered);
        gathered.forEach(each -> doubts.addAll(each.doubts()));
        List<Finding> reportedEvents = gathered.stream()
                .flatMap(each -> each.reportedEvents().stream())
                .toList();
        Caveats caveats = new Caveats(stoppedEarly, List.copyOf(doubts), List.copyOf(hints), reportedEvents);
        return new Outcome(
                title,
                ticks,
                lines,
                frameStreams,
                inventory(),
                findings,
                events,
                checks.apply(findings),
                excused,
                caveats);
    }
}
