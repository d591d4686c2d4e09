package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.CallAccounts;
import io.trausim.analyzer.account.Charge;
import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.Sightings;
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
    private final List<Charge> unplaced;
    private final List<CallAccounts> accounts;
    private final IncidentNames names;

    /**
     * Finds the incidents, and gives the line the blame for the harms that turn out to be its own.
     *
     * @param accounts those of the line's calls
     * @param outsideCalls the breaches on the line that belong to no call
     */
    public Incidents(
            int line,
            List<CallAccounts> accounts,
            List<Charge> outsideCalls,
            Sightings seen,
            CallPlan plan,
            Limits limits) {
        this.accounts = accounts;
        unplaced = new ArrayList<>(outsideCalls);
        names = new IncidentNames(line, seen);
        List<Call> calls = accounts.stream().map(CallAccounts::call).toList();
        List<Harm> harms = new ArrayList<>();
        for (CallAccounts each : accounts) {
            unplaced.addAll(each.otherCharges());
            for (Harm harm : each.harms()) {
                if (harm.cause() == null) {
                    harms.add(harm);
                } else {
                    unplaced.addAll(harm.charges());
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
        incidents.addAll(names.ofUnclaimedBitFaults());
        unplaced.forEach(charge -> incidents.add(Incident.of(charge)));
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
            if (harm.charges().stream().noneMatch(charge -> charge.rule() == Rule.LINE_SLIP)) {
                continue;
            }
            Interval around = harm.time().widenedBy(3 * Frame.TICKS, 3 * Frame.TICKS);
            List<Side> witnesses = calls.stream()
                    .filter(call -> !call.equals(harm.call()) && call.time().overlaps(around))
                    .flatMap(call ->
                            Stream.ofNullable(call.sideWithFrames(harm.side().direction())))
                    .filter(side -> around.within(side.timeWithFrames()).equals(around))
                    .toList();
            long unharmed = witnesses.stream()
                    .filter(side -> harmsBySide.getOrDefault(side, List.of()).stream()
                            .noneMatch(other -> other.time().overlaps(around)))
                    .count();
            if (2 * unharmed > witnesses.size()) {
                harm.ruleOutSlip();
            }
        }
    }

    private void claimCrossings(List<Call> calls, List<Harm> harms, Limits limits) {
        Set<Call> troubled = Stream.concat(unplaced.stream(), harms.stream().flatMap(harm -> harm.charges().stream()))
                .filter(charge ->
                        charge.breach().cause() == null && charge.breach().severity() == Severity.ERROR)
                .filter(charge -> !RuleKinds.OF_DAMAGE.contains(charge.rule()))
                .flatMap(charge -> Stream.ofNullable(charge.call()))
                .collect(Collectors.toSet());
        Crossings crossings = new Crossings(calls, troubled, limits.responseTicks());
        if (crossings.isEmpty()) {
            return;
        }
        List<Charge> charges = take(charge -> charge.call() != null && crossings.involves(charge.call()));
        List<Harm> crossed =
                harms.stream().filter(harm -> crossings.involves(harm.call())).toList();
        for (Harm harm : crossed) {
            charges.addAll(harm.charges());
            harm.blameLine();
        }
        harms.removeAll(new HashSet<>(crossed));
        incidents.add(crossings.incident(charges));
    }

    /** Takes those out of the unplaced breaches that meet a condition, unless the line has explained them. */
    private List<Charge> take(Predicate<Charge> condition) {
        Predicate<Charge> taken = condition.and(charge -> charge.breach().cause() == null);
        List<Charge> charges = new ArrayList<>(unplaced.stream().filter(taken).toList());
        unplaced.removeIf(taken);
        return charges;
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
                .filter(harm -> names.bitFaultOf(harm).isPresent())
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
        List<Charge> charges = group.harms.stream()
                .flatMap(harm -> harm.charges().stream())
                .collect(Collectors.toCollection(ArrayList::new));
        Incident incident = names.of(group, charges);
        if (incident == null) {
            unplaced.addAll(charges);
            return;
        }
        boolean isOfOneCall = group.harms.stream().map(Harm::call).distinct().count() == 1;
        if (isOfOneCall && incident.party() == Party.DEVICE) {
            // How the other end took one call's harm is a finding of its own.
            Predicate<Charge> isOfOtherEnd = charge -> RuleKinds.OF_OTHER_END.contains(charge.rule());
            charges.stream().filter(isOfOtherEnd).forEach(unplaced::add);
            charges.removeIf(isOfOtherEnd);
        }
        if (incident.party() == Party.LINE) {
            group.harms.forEach(Harm::blameLine);
        }
        Finding heading = incident.heading();
        if (heading != null) {
            charges.addAll(otherEffects(group, heading));
        }
        incidents.add(incident);
    }

    /** What else happened where and while an event hit several channels, and had not looked like a harm by itself. */
    private List<Charge> otherEffects(HarmGroups.Group group, Finding event) {
        Place place = event.place();
        Interval time = HarmGroups.timeOf(group.harms);
        // A link is known to be down, or up again, only some time after it is.
        List<Charge> effects = take(charge -> charge.call() == null
                && Scopes.holds(place, charge.place())
                && time.widenedBy(Ticks.PER_SECOND, Ticks.PER_SECOND)
                        .overlaps(charge.breach().time()));
        if (group.bonds.contains(HarmGroups.Bond.BAD_SPELL)) {
            effects.addAll(take(charge -> mayComeOfBitErrors(charge, place, time)));
            return effects;
        }
        Set<Call> harmed = group.harms.stream().map(Harm::call).collect(Collectors.toSet());
        effects.addAll(take(charge -> (harmed.contains(charge.call()) || isOfBits(charge.rule()))
                && Scopes.holds(place, charge.place())
                && time.widenedBy(Frame.TICKS, 0).contains(charge.breach().tick())));
        if (event.party() == Party.LINE) {
            accounts.stream()
                    .filter(each -> each.call().time().overlaps(time))
                    .forEach(each -> effects.addAll(blameLine(each, place, time)));
        }
        return effects;
    }

    /** A bit that no CRC protects can break nearly any rule, though only now and then. */
    private static boolean mayComeOfBitErrors(Charge charge, Place place, Interval time) {
        boolean isAcross = RuleKinds.ACROSS_DIRECTIONS.contains(charge.rule());
        boolean isBrief = charge.breach().count() <= 2 && !RuleKinds.OF_WHOLE_CALLS.contains(charge.rule());
        return (Scopes.holds(place, charge.place()) || (isAcross && Scopes.holds(place.opposite(), charge.place())))
                && (isBrief || isOfBits(charge.rule()))
                && time.widenedBy(Ticks.PER_SECOND, Ticks.PER_SECOND)
                        .overlaps(charge.breach().time());
    }

    private static boolean isOfBits(Rule rule) {
        return Rule.LINE_DAMAGE.contains(rule) || Rule.FRAMING.contains(rule);
    }

    private List<Charge> blameLine(CallAccounts call, Place place, Interval time) {
        List<Charge> charges = new ArrayList<>();
        for (Side side : call.call().sides()) {
            if (Scopes.holds(place, side.place())) {
                charges.addAll(call.blameLineForEdges(side, time));
            }
        }
        return charges;
    }
}
