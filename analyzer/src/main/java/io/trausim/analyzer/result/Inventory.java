package io.trausim.analyzer.result;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What the lines carried.
 *
 * @param calls in the order of their numbers
 * @param other what was neither idle, TRAU frames nor a link
 * @param timeslotsByLine the timeslots that were searched for all of these, as a mask for each line; none in a run,
 *     which looks at its own channels only
 */
public record Inventory(
        List<Call> calls, List<Link> links, List<Stretch> other, Map<Integer, Integer> timeslotsByLine) {
    /** A BTS reports a failure within this time of its frames' end. */
    private static final int FAILURE_LAG_TICKS = 2 * Ticks.PER_SECOND;

    /** The inventory of several analyzers, which have a line each. Their calls are numbered together. */
    public static Inventory joined(List<Inventory> lines) {
        if (lines.size() == 1) {
            return lines.get(0);
        }
        List<Call> calls = lines.stream().flatMap(line -> line.calls.stream()).toList();
        return new Inventory(Call.numbered(calls), List.of(), List.of(), Map.of());
    }

    /** Whether whole lines were searched, rather than a run's own channels. */
    public boolean isOfWholeLines() {
        return !timeslotsByLine.isEmpty() || !links.isEmpty();
    }

    /** The part of it that is in some places. */
    public Inventory narrowedTo(Predicate<Place> picked) {
        Map<Integer, Integer> timeslots = new TreeMap<>();
        timeslotsByLine.forEach((line, mask) -> IntStream.range(1, Timeslots.COUNT)
                .filter(timeslot -> (mask >>> timeslot & 1) == 1
                        && picked.test(new Place(line, new SubChannel(timeslot, 0, 64), null)))
                .forEach(timeslot -> timeslots.merge(line, 1 << timeslot, (a, b) -> a | b)));
        return new Inventory(
                calls.stream().filter(call -> picked.test(call.place())).toList(),
                links.stream().filter(link -> picked.test(link.place())).toList(),
                other.stream().filter(stretch -> picked.test(stretch.place())).toList(),
                timeslots);
    }

    /** Whether a finding is a failure that could not be tied to its call, and one of these calls may be that call. */
    public boolean mayOwn(Finding finding) {
        if (finding.rule() != Rule.CALL_FAILED || finding.call() != Finding.NO_CALL) {
            return false;
        }
        return calls.stream()
                .filter(call -> call.activation() == null
                        && call.line() == finding.place().line())
                .map(call -> call.time().widenedBy(0, FAILURE_LAG_TICKS))
                .anyMatch(time -> finding.times().stream().anyMatch(time::contains));
    }

    /** Whether it has a link, TFO or data of the A interface, which are worth a result even without calls. */
    public boolean hasSignalling() {
        return !links.isEmpty()
                || other.stream().anyMatch(stretch -> stretch.content() == Content.TFO || stretch.data() != null);
    }
}
