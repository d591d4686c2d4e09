package io.trausim.analyzer.result;

import io.trausim.analyzer.account.BreachesByCall;
import io.trausim.analyzer.account.CallAccounts;
import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.CallList;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.DataKindCheck;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.SignallingCheck;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.incident.Incident;
import io.trausim.analyzer.incident.Incidents;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the lines of one analyzer have shown, in the order in which it is worked out: the calls that should exist, the
 * account of each, and the events behind what the accounts lack.
 */
public final class JudgedLines {
    private static final int FEWEST_UNANSWERED_MESSAGES = 10;
    private static final int FEWEST_RESTARTS_OF_FLAPPING_LINK = 3;

    private final Observations seen;
    private final List<Call> calls;
    private final List<Incident> incidents = new ArrayList<>();
    private final List<Harm> explainedHarms = new ArrayList<>();

    public JudgedLines(Observations seen, List<FrameStream> frameStreams, CallPlan plan, Limits limits) {
        this.seen = seen;
        CallList list = new CallList(seen, plan, limits.longestTicks());
        calls = list.calls();
        calls.forEach(DataKindCheck::check);
        BreachesByCall breaches = new BreachesByCall(frameStreams, calls);
        List<PlacedBreach> outsideCalls = new ArrayList<>(breaches.outsideCalls());
        SignallingCheck.run(list, seen.activations())
                .forEach(failure -> outsideCalls.add(new PlacedBreach(failure.place(), null, failure.breach())));
        seen.links().forEach(link -> outsideCalls.addAll(breachesOf(link)));
        List<CallAccounts> accounts = calls.stream()
                .map(call -> new CallAccounts(call, breaches::of, seen, limits))
                .toList();
        for (int line : seen.coverage().lines()) {
            incidents.addAll(new Incidents(
                            line,
                            accounts.stream()
                                    .filter(each -> each.call().line() == line)
                                    .toList(),
                            outsideCalls.stream()
                                    .filter(each -> each.place().line() == line)
                                    .toList(),
                            seen,
                            plan,
                            limits)
                    .all());
        }
        for (CallAccounts each : accounts) {
            each.close();
            each.harms().stream().filter(harm -> harm.cause() != null).forEach(explainedHarms::add);
        }
        setFinalCounts(frameStreams);
    }

    private List<PlacedBreach> breachesOf(Link link) {
        List<Breach> breaches = new ArrayList<>();
        List<Long> ticks = link.fcsErrorTicks();
        for (int i = 0; i < ticks.size(); i++) {
            // The latest bad frame also stands for those whose times were not kept.
            long count = i + 1 < ticks.size() ? 1 : link.fcsErrors() - i;
            Interval time = new Interval(ticks.get(i), ticks.get(i) + Frame.TICKS);
            String message = "a frame of the signalling link has a bad FCS";
            breaches.add(new Breach(Rule.LINK_FCS, Severity.WARNING, time, count, message, null));
        }
        for (Interval outage : outagesDuringCalls(link)) {
            String message = "the signalling link had neither frames nor flags for " + Ticks.clock(outage.ticks());
            breaches.add(Breach.at(Rule.LINK_DOWN, Severity.WARNING, outage.fromTick(), message));
        }
        List<PlacedBreach> placed = new ArrayList<>();
        breaches.forEach(breach -> placed.add(withLineCause(link.place(), breach)));
        if (isNeverAcknowledged(link)) {
            String message = "nothing answers the " + link.messages() + " messages of the "
                    + link.place().direction();
            placed.add(withLineCause(
                    link.place().opposite(),
                    Breach.at(Rule.LINK_DOWN, Severity.WARNING, link.firstMessageTick(), message)));
        }
        if (link.restarts() >= FEWEST_RESTARTS_OF_FLAPPING_LINK) {
            String message = "the signalling link was set up anew " + link.restarts() + " times while it had messages";
            placed.add(withLineCause(
                    link.place(), Breach.at(Rule.LINK_DOWN, Severity.WARNING, link.firstMessageTick(), message)));
        }
        return placed;
    }

    private PlacedBreach withLineCause(Place place, Breach breach) {
        return new PlacedBreach(
                place, null, breach.causedBy(seen.history(place.line()).causeAt(place.direction(), breach.tick())));
    }

    /**
     * Whether nothing answers a link's messages in a direction that the capture has. LAPD acknowledges every message.
     */
    private boolean isNeverAcknowledged(Link link) {
        Place opposite = link.place().opposite();
        Direction direction = opposite.direction();
        if (direction == null || !seen.timed() || link.messages() < FEWEST_UNANSWERED_MESSAGES) {
            return false;
        }
        boolean isCaptured = seen.coverage().of(opposite.line(), opposite.channel(), direction) != null;
        boolean answers =
                seen.links().stream().anyMatch(other -> other.place().equals(opposite) && other.hasOwnFrames());
        return isCaptured && !answers;
    }

    /**
     * The outages of a link while it had calls. At other times it may go down, as it does when either end is shut down.
     */
    private List<Interval> outagesDuringCalls(Link link) {
        return link.outages().stream()
                .map(outage -> outage.within(new Interval(0, seen.endTick())))
                .filter(outage -> calls.stream()
                        .filter(call -> call.activation() != null
                                && seen.linksOf(call.activation()).contains(link))
                        .anyMatch(call ->
                                call.time().widenedBy(0, Ticks.PER_SECOND / 2).overlaps(outage)))
                .toList();
    }

    private void setFinalCounts(List<FrameStream> frameStreams) {
        Map<FrameStream, Long> callCounts = calls.stream()
                .flatMap(call -> call.sidesWithFrames().stream())
                .collect(Collectors.groupingBy(Side::frameStream, Collectors.counting()));
        Map<Place, Long> syncLosses = incidents.stream()
                .flatMap(incident -> incident.breaches().stream())
                .filter(each -> each.rule() == Rule.SYNC_LOSS)
                .collect(Collectors.groupingBy(
                        PlacedBreach::place,
                        Collectors.summingLong(each -> each.breach().count())));
        for (FrameStream stream : frameStreams) {
            stream.counters()
                    .setFinalCounts(callCounts.getOrDefault(stream, 0L), syncLosses.getOrDefault(stream.place(), 0L));
        }
    }

    /** The calls, in the order of their starts. */
    public List<Call> calls() {
        return calls;
    }

    List<Incident> incidents() {
        return incidents;
    }

    /** The harms that an event of the line explains. */
    List<Harm> explainedHarms() {
        return explainedHarms;
    }

    Observations seen() {
        return seen;
    }
}
