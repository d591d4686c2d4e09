package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.CallAccounts;
import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.analyzer.finding.Severity;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes one incident of each event that harmed the calls of one line, and that the line had not reported itself. */
public final class Incidents {
    private final List<Incident> incidents = new ArrayList<>();

    /** The breaches that no incident has taken so far. */
    private final List<PlacedBreach> unassigned;

    private final List<CallAccounts> accounts;
    private final IncidentDiagnosis diagnosis;

    /**
     * Finds the incidents, and gives the line the blame for the harms that turn out to be its own.
     *
     * @param accounts those of the line's calls
     * @param outsideCalls the breaches on the line that belong to no call
     */
    public Incidents(
            int line,
            List<CallAccounts> accounts,
            List<PlacedBreach> outsideCalls,
            Observations seen,
            CallPlan plan,
            Limits limits) {
        this.accounts = accounts;
        unassigned = new ArrayList<>(outsideCalls);
        diagnosis = new IncidentDiagnosis(line, seen);
        List<Call> calls = accounts.stream().map(CallAccounts::call).toList();
        List<Harm> harms = new ArrayList<>();
        for (CallAccounts each : accounts) {
            unassigned.addAll(each.otherBreaches());
            for (Harm harm : each.harms()) {
                if (harm.cause() == null) {
                    harms.add(harm);
                } else {
                    unassigned.addAll(harm.breaches());
                }
            }
        }
        if (isOfRealLine(plan)) {
            ruleOutSlips(harms, calls);
            claimCrossings(calls, harms, limits);
        }
        for (HarmGroups.Group group : groupsOf(harms, calls, plan)) {
            add(group);
        }
        incidents.addAll(diagnosis.ofUnclaimedBitFaults());
        unassigned.forEach(placed -> incidents.add(Incident.of(placed)));
        for (Direction direction : Direction.values()) {
            if (!plan.simulated().contains(direction)) {
                SharedSilences.join(incidents, direction);
            }
        }
    }

    /** The incidents, among them one for each breach that stands alone or that the line has explained. */
    public List<Incident> all() {
        return incidents;
    }

    /** A simulated line has no faults but those of its scenario, which need not be searched for. */
    private static boolean isOfRealLine(CallPlan plan) {
        return plan.simulated().size() < Direction.values().length;
    }

    /** A slip of the line moves every timeslot, so there was none while most other calls went on unharmed. */
    private static void ruleOutSlips(List<Harm> harms, List<Call> calls) {
        Map<Side, List<Harm>> harmsBySide = harms.stream().collect(Collectors.groupingBy(Harm::side));
        for (Harm harm : harms) {
            if (harm.breaches().stream().noneMatch(placed -> placed.rule() == Rule.LINE_SLIP)) {
                continue;
            }
            Interval around = harm.time().widenedBy(3 * Frame.TICKS, 3 * Frame.TICKS);
            List<Side> otherSides = calls.stream()
                    .filter(call -> !call.equals(harm.call()) && call.time().overlaps(around))
                    .flatMap(call ->
                            Stream.ofNullable(call.sideWithFrames(harm.side().direction())))
                    .filter(side -> around.within(side.timeWithFrames()).equals(around))
                    .toList();
            long unharmed = otherSides.stream()
                    .filter(side -> harmsBySide.getOrDefault(side, List.of()).stream()
                            .noneMatch(other -> other.time().overlaps(around)))
                    .count();
            if (2 * unharmed > otherSides.size()) {
                harm.ruleOutSlip();
            }
        }
    }

    private void claimCrossings(List<Call> calls, List<Harm> harms, Limits limits) {
        Set<Call> callsInError = Stream.concat(
                        unassigned.stream(), harms.stream().flatMap(harm -> harm.breaches().stream()))
                .filter(placed ->
                        placed.breach().cause() == null && placed.breach().severity() == Severity.ERROR)
                .filter(placed -> !RuleKinds.OF_DAMAGE.contains(placed.rule()))
                .flatMap(placed -> Stream.ofNullable(placed.call()))
                .collect(Collectors.toSet());
        Crossings crossings = new Crossings(calls, callsInError, limits.responseTicks());
        if (crossings.isEmpty()) {
            return;
        }
        List<PlacedBreach> breaches = take(placed -> placed.call() != null && crossings.involves(placed.call()));
        List<Harm> crossed =
                harms.stream().filter(harm -> crossings.involves(harm.call())).toList();
        for (Harm harm : crossed) {
            breaches.addAll(harm.breaches());
            harm.blameLine();
        }
        harms.removeAll(new HashSet<>(crossed));
        incidents.add(crossings.incident(breaches));
    }

    /** Removes and returns the unassigned breaches that meet a condition, except those that the line has explained. */
    private List<PlacedBreach> take(Predicate<PlacedBreach> condition) {
        Predicate<PlacedBreach> taken = condition.and(placed -> placed.breach().cause() == null);
        List<PlacedBreach> breaches =
                new ArrayList<>(unassigned.stream().filter(taken).toList());
        unassigned.removeIf(taken);
        return breaches;
    }

    private List<HarmGroups.Group> groupsOf(List<Harm> harms, List<Call> calls, CallPlan plan) {
        HarmGroups groups = new HarmGroups(harms);
        for (Direction direction : Direction.values()) {
            if (!plan.simulated().contains(direction)) {
                groups.joinAcrossCalls(direction, calls);
            } else {
                groups.joinCallsOfOneChannel(direction, calls);
            }
        }
        groups.joinWithinCalls();
        Map<Integer, List<Harm>> onFaultyTimeslots = harms.stream()
                .filter(harm -> diagnosis.bitFaultOf(harm).isPresent())
                .collect(Collectors.groupingBy(
                        harm -> requireNonNull(harm.call().channel()).timeslot()));
        onFaultyTimeslots.values().forEach(together -> groups.join(together, null));
        if (isOfRealLine(plan)) {
            groups.joinWrongCodecs();
        }
        groups.joinWhatLiesWithinEvents();
        return groups.groups();
    }

    private void add(HarmGroups.Group group) {
        List<PlacedBreach> breaches = group.harms.stream()
                .flatMap(harm -> harm.breaches().stream())
                .collect(Collectors.toCollection(ArrayList::new));
        Incident incident = diagnosis.of(group, breaches);
        if (incident == null) {
            unassigned.addAll(breaches);
            return;
        }
        boolean isOfOneCall = group.harms.stream().map(Harm::call).distinct().count() == 1;
        if (isOfOneCall && incident.party() == Party.DEVICE) {
            // How the other end took one call's harm is a finding of its own.
            Predicate<PlacedBreach> isOfOtherEnd = placed -> RuleKinds.OF_OTHER_END.contains(placed.rule());
            breaches.stream().filter(isOfOtherEnd).forEach(unassigned::add);
            breaches.removeIf(isOfOtherEnd);
        }
        if (incident.party() == Party.LINE) {
            group.harms.forEach(Harm::blameLine);
        }
        Finding heading = incident.heading();
        if (heading != null) {
            breaches.addAll(otherEffects(group, heading));
        }
        incidents.add(incident);
    }

    /** The breaches that came with no harm, but lie in the place and time of an event that hit several channels. */
    private List<PlacedBreach> otherEffects(HarmGroups.Group group, Finding event) {
        Place place = event.place();
        Interval time = HarmGroups.timeOf(group.harms);
        // A link is known to be down, or up again, only some time after it is.
        List<PlacedBreach> effects = take(placed -> placed.call() == null
                && EnclosingPlaces.holds(place, placed.place())
                && time.widenedBy(Ticks.PER_SECOND, Ticks.PER_SECOND)
                        .overlaps(placed.breach().time()));
        if (group.reasons.contains(HarmGroups.Reason.BAD_SPELL)) {
            effects.addAll(take(placed -> mayComeOfBitErrors(placed, place, time)));
            return effects;
        }
        Set<Call> harmed = group.harms.stream().map(Harm::call).collect(Collectors.toSet());
        Predicate<PlacedBreach> mayBeEffect = placed -> harmed.contains(placed.call()) || isAboutBits(placed.rule());
        Predicate<PlacedBreach> liesWithinEvent = placed -> EnclosingPlaces.holds(place, placed.place())
                && time.widenedBy(Frame.TICKS, 0).contains(placed.breach().tick());
        effects.addAll(take(mayBeEffect.and(liesWithinEvent)));
        if (event.party() == Party.LINE) {
            accounts.stream()
                    .filter(each -> each.call().time().overlaps(time))
                    .forEach(each -> effects.addAll(blameLine(each, place, time)));
        }
        return effects;
    }

    /**
     * Whether a spell of bit errors explains a breach. A bit that no CRC protects can break nearly any rule, but only
     * briefly.
     */
    private static boolean mayComeOfBitErrors(PlacedBreach placed, Place place, Interval time) {
        boolean isAcross = RuleKinds.ACROSS_DIRECTIONS.contains(placed.rule());
        boolean isInPlace = EnclosingPlaces.holds(place, placed.place())
                || (isAcross && EnclosingPlaces.holds(place.opposite(), placed.place()));
        boolean isInTime = time.widenedBy(Ticks.PER_SECOND, Ticks.PER_SECOND)
                .overlaps(placed.breach().time());
        boolean isBrief = placed.breach().count() <= 2 && !RuleKinds.OF_WHOLE_CALLS.contains(placed.rule());
        return isInPlace && isInTime && (isBrief || isAboutBits(placed.rule()));
    }

    private static boolean isAboutBits(Rule rule) {
        return Rule.LINE_DAMAGE.contains(rule) || Rule.FRAMING.contains(rule);
    }

    private List<PlacedBreach> blameLine(CallAccounts call, Place place, Interval time) {
        List<PlacedBreach> breaches = new ArrayList<>();
        for (Side side : call.call().sides()) {
            if (EnclosingPlaces.holds(place, side.place())) {
                breaches.addAll(call.blameLineForEdges(side, time));
            }
        }
        return breaches;
    }
}
