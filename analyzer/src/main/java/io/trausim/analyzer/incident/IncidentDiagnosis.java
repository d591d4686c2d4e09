package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Closing;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.content.BitFault;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.Stop;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.sync.Background;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what the event behind a group of harms was, and so whose it is. */
final class IncidentDiagnosis {
    private static final int LONGEST_CRC_BURST_TICKS = 10 * Frame.TICKS;

    private final Observations seen;
    private final List<BitFault> bitFaults;
    private final List<Link> links;
    private final Set<BitFault> namedBitFaults = new HashSet<>();

    IncidentDiagnosis(int line, Observations seen) {
        this.seen = seen;
        bitFaults = seen.bitFaults().stream()
                .filter(fault -> fault.place().line() == line)
                .toList();
        links = seen.links().stream()
                .filter(link -> link.place().line() == line)
                .toList();
    }

    /**
     * Whether a faulty bit can be found on a side. It is known by the other bit of its sub-channel, which a channel of
     * 8 kbit/s lacks.
     */
    private static boolean canShowBitFault(Side side) {
        SubChannel channel = side.place().channel();
        return channel != null && !channel.isOneBit();
    }

    /** The faulty bit that lies in a harm's channel during it. */
    Optional<BitFault> bitFaultOf(Harm harm) {
        return bitFaults.stream()
                .filter(fault -> canShowBitFault(harm.side())
                        && EnclosingPlaces.holds(harm.side().place(), fault.place()))
                .filter(fault -> fault.time().overlaps(harm.time()))
                .findFirst();
    }

    /** The incident of a group with some breaches; null if there are none. */
    @Nullable
    Incident of(HarmGroups.Group group, List<PlacedBreach> breaches) {
        List<Harm> harms = group.harms;
        PlacedBreach firstCause = harms.stream()
                .map(LikeliestCause::of)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (firstCause == null) {
            return null;
        }
        // What the ends did in answer lies in the other direction, and says nothing about the event.
        List<Harm> hit = harms.stream().filter(harm -> isHit(harm, harms)).toList();
        Place place = EnclosingPlaces.around(hit);
        long tick = harms.get(0).time().fromTick();
        List<BitFault> faults =
                hit.stream().flatMap(harm -> bitFaultOf(harm).stream()).toList();
        long harmsThatWouldShowFault = hit.stream()
                .filter(harm -> canShowBitFault(harm.side()) && harm.time().ticks() > Ticks.PER_SECOND)
                .count();
        if (!faults.isEmpty() && 2L * faults.size() >= harmsThatWouldShowFault) {
            bitFaults.stream()
                    .filter(fault -> EnclosingPlaces.holds(place, fault.place()) || faults.contains(fault))
                    .forEach(namedBitFaults::add);
            return Incident.named(ruleFor(faults), place, tick, BitFault.describe(faults), breaches);
        }
        boolean withLink = couldBeOfLine(hit.get(0)) && wasLinkHitWith(hit.get(0));
        if (HarmGroups.channelsOf(hit) == 1 && !withLink) {
            return Incident.causedBy(firstCause, breaches);
        }
        return ofSeveralChannels(group, hit, withLink, firstCause, breaches);
    }

    private boolean wasLinkHitWith(Harm harm) {
        return !harm.beginsWithCall()
                && !harm.isScattered()
                && seen.wasLinkHitAt(
                        harm.call().line(), harm.side().direction(), harm.time().fromTick());
    }

    /** Whether the event itself caused a harm of its group, and not an end's answer to the event. */
    private static boolean isHit(Harm harm, List<Harm> group) {
        boolean isInFirstDirection =
                harm.side().direction() == group.get(0).side().direction();
        if (isInFirstDirection || harm.mainFlaw() == Flaw.OTHER_CODEC) {
            return true;
        }
        return group.stream()
                .filter(other -> other.call().equals(harm.call()) && !other.equals(harm))
                .map(other -> Math.abs(other.time().fromTick() - harm.time().fromTick()))
                .anyMatch(apartTicks -> apartTicks <= HarmGroups.BIT_ERROR_TICKS);
    }

    private Incident ofSeveralChannels(
            HarmGroups.Group group,
            List<Harm> hit,
            boolean withLink,
            PlacedBreach firstCause,
            List<PlacedBreach> breaches) {
        Place ofCalls = EnclosingPlaces.around(hit);
        Place place = withLink ? new Place(ofCalls.line(), null, ofCalls.direction()) : ofCalls;
        long tick = hit.get(0).time().fromTick();
        long count = HarmGroups.channelsOf(hit);
        String channels = count + (count == 1 ? " channel" : " channels") + (withLink ? " and a signalling link" : "");
        boolean atOneInstant = withLink || group.reasons.contains(HarmGroups.Reason.INSTANT);
        if (hit.stream().anyMatch(harm -> harm.has(Flaw.ECHO))) {
            String message = "the frames of " + channels
                    + " are those of the other direction, bit for bit; the line is looped back";
            return Incident.named(Rule.WRONG_DIRECTION, place, tick, message, breaches);
        }
        long slipped = hit.stream()
                .map(LikeliestCause::of)
                .filter(IncidentDiagnosis::isSlip)
                .count();
        if (atOneInstant && 2 * slipped >= hit.size()) {
            String message = "a slip: the frames of " + channels + " moved at one instant; check the clocks";
            return Incident.named(Rule.LINE_SLIP, place, tick, message, breaches);
        }
        if (group.reasons.contains(HarmGroups.Reason.BAD_SPELL)) {
            return Incident.named(Rule.LINE_FAULT, place, tick, "bit errors are scattered over " + channels, breaches);
        }
        if (atOneInstant && hit.stream().anyMatch(IncidentDiagnosis::couldBeOfLine)) {
            return Incident.named(
                    Rule.LINE_FAULT,
                    place,
                    tick,
                    channels + " " + describeDamage(hit) + " at one instant" + describeAftermath(hit),
                    breaches);
        }
        if (place.direction() != null && lacksLink(place, hit.get(0).time())) {
            String message = "the " + place.direction()
                    + " is dead: it has neither its signalling link nor the frames of " + channels;
            return Incident.named(
                    Rule.LINE_FAULT, new Place(place.line(), null, place.direction()), tick, message, breaches);
        }
        String message = "on " + channels + " alike, as on "
                + firstCause.place().channelName() + ": " + firstCause.breach().message();
        return Incident.named(firstCause.rule(), place, tick, message, breaches);
    }

    private static boolean isSlip(@Nullable PlacedBreach cause) {
        return cause != null && (cause.rule() == Rule.LINE_SLIP || cause.rule() == Rule.TIMING_JUMP);
    }

    /**
     * Whether a line can cause such a harm. It cannot make sound frames of another kind, or spoil nothing but the CRC
     * in frame after frame.
     */
    private static boolean couldBeOfLine(Harm harm) {
        PlacedBreach cause = LikeliestCause.of(harm);
        boolean onlyCrc =
                cause != null && cause.rule() == Rule.CRC && harm.time().ticks() > LONGEST_CRC_BURST_TICKS;
        return !onlyCrc && Stream.of(Flaw.values()).anyMatch(flaw -> flaw.isHarmToBits() && harm.has(flaw));
    }

    private static String describeDamage(List<Harm> hit) {
        // At 8 kbit/s every constant looks like the idle pattern.
        Set<Background> backgrounds = hit.stream()
                .filter(harm -> harm.has(Flaw.NO_FRAMES)
                        && harm.side().hasFrames()
                        && !harm.side().frameStream().channel().isOneBit())
                .flatMap(harm ->
                        Stream.ofNullable(harm.side().stopBefore(harm.time().toTick() - 1)))
                .map(Stop::background)
                .collect(Collectors.toSet());
        if (backgrounds.size() != 1) {
            return hit.stream().anyMatch(harm -> harm.has(Flaw.NO_FRAMES)) ? "lost their frames" : "were damaged";
        }
        return switch (backgrounds.iterator().next()) {
            case IDLE -> "turned to the idle pattern";
            case ONES -> "turned to all ones";
            case ZEROS -> "turned to all zeros";
            case NOISE -> "turned to noise";
        };
    }

    private static String describeAftermath(List<Harm> hit) {
        Optional<Closing> restart = hit.stream()
                .map(harm -> harm.call().closing())
                .filter(closing -> closing.ending() == Call.Ending.CUT)
                .findFirst();
        if (restart.isPresent()) {
            return ", and at " + Ticks.clock(restart.get().tick())
                    + " the BTS set up its link anew, as after a restart";
        }
        Interval time = HarmGroups.timeOf(hit);
        boolean recovers = hit.stream().anyMatch(harm -> !harm.lastsToEndOfCall());
        return recovers && time.ticks() > 2 * HarmGroups.BIT_ERROR_TICKS ? ", for " + Ticks.clock(time.ticks()) : "";
    }

    /** Whether a link that the other direction has is missing from a direction, or is down during a time. */
    private boolean lacksLink(Place place, Interval time) {
        return links.stream()
                        .anyMatch(link -> link.place().direction()
                                == requireNonNull(place.direction()).opposite())
                && links.stream()
                        .filter(link -> link.place().direction() == place.direction())
                        .allMatch(link -> link.outages().stream().anyMatch(time::overlaps));
    }

    /** The faulty bits that no call is known to have suffered from, as their calls could not even be found. */
    List<Incident> ofUnclaimedBitFaults() {
        Map<BitFault.Kind, List<BitFault>> byKind = bitFaults.stream()
                .filter(fault -> !namedBitFaults.contains(fault))
                .collect(Collectors.groupingBy(BitFault::kind, TreeMap::new, Collectors.toList()));
        return byKind.values().stream().map(IncidentDiagnosis::ofBitFaults).toList();
    }

    private static Rule ruleFor(List<BitFault> faults) {
        return faults.get(0).kind() == BitFault.Kind.INVERTED ? Rule.INVERTED_BIT : Rule.STUCK_BIT;
    }

    private static Incident ofBitFaults(List<BitFault> faults) {
        BitFault first = faults.get(0);
        boolean oneWay = faults.stream()
                .allMatch(fault -> fault.place().direction() == first.place().direction());
        Place place = EnclosingPlaces.around(
                first.place().line(),
                faults.stream().map(fault -> fault.place().channel()).toList(),
                oneWay ? first.place().direction() : null);
        long tick = faults.stream()
                .mapToLong(fault -> fault.time().fromTick())
                .min()
                .orElseThrow();
        return Incident.named(ruleFor(faults), place, tick, BitFault.describe(faults), List.of());
    }
}
