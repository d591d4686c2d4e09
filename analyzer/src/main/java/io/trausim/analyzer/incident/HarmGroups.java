package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.time.Search;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the harms of one line together that one event must have caused. */
final class HarmGroups {
    /**
     * Harms that are this close together count as one instant. An event hits frames that began up to a frame before it,
     * and may show in others only a frame later.
     */
    private static final int INSTANT_TICKS = 2 * Frame.TICKS;

    /** A bit error harms one frame, or two if it moves a frame's start. */
    static final int BIT_ERROR_TICKS = 3 * Frame.TICKS;

    /** Bit errors that are further apart than this are not taken for one bad spell of the line. */
    private static final int BAD_SPELL_TICKS = 30 * Ticks.PER_SECOND;

    /**
     * A lasting or scattered fault must hit this many channels before it is taken for one fault, and not for one in
     * each.
     */
    private static final int FEWEST_CHANNELS_OF_LINE = 3;

    /** Why harms of different calls belong together. */
    enum Reason {
        /** They began, or ended, at one instant. */
        INSTANT,
        /** They are single bit errors, all over the line. */
        BAD_SPELL,
        /** Nothing around them was carried for as long as they lasted. */
        DEAD_TIME
    }

    /** Harms with one cause. */
    static final class Group {
        final List<Harm> harms = new ArrayList<>(1);
        final Set<Reason> reasons = EnumSet.noneOf(Reason.class);
    }

    private final List<Harm> harms;
    private final Map<Harm, Group> groups = new HashMap<>();

    /** Starts with each of some harms on its own. */
    HarmGroups(List<Harm> harms) {
        this.harms = harms.stream()
                .sorted(Comparator.comparingLong(harm -> harm.time().fromTick()))
                .toList();
        for (Harm harm : this.harms) {
            Group group = new Group();
            group.harms.add(harm);
            groups.put(harm, group);
        }
    }

    /** The groups, each with its earliest harm first. */
    List<Group> groups() {
        List<Group> all = harms.stream().map(groups::get).distinct().toList();
        all.forEach(group ->
                group.harms.sort(Comparator.comparingLong(harm -> harm.time().fromTick())));
        return all;
    }

    private Group groupOf(Harm harm) {
        return requireNonNull(groups.get(harm));
    }

    void join(List<Harm> together, @Nullable Reason reason) {
        Group kept = Collections.max(
                together.stream().map(this::groupOf).toList(), Comparator.comparingInt(group -> group.harms.size()));
        for (Harm harm : together) {
            Group other = groupOf(harm);
            if (!other.equals(kept)) {
                kept.harms.addAll(other.harms);
                kept.reasons.addAll(other.reasons);
                other.harms.forEach(moved -> groups.put(moved, kept));
            }
        }
        if (reason != null) {
            kept.reasons.add(reason);
        }
    }

    /** Joins what happened to both directions of a call at once, and what an end did in answer to a harm. */
    void joinWithinCalls() {
        Map<Call, List<Harm>> byCall = harms.stream()
                .filter(harm -> isExact(harm) && harm.mainFlaw() != null)
                .collect(Collectors.groupingBy(Harm::call, LinkedHashMap::new, Collectors.toList()));
        for (List<Harm> ofCall : byCall.values()) {
            for (int later = 1; later < ofCall.size(); later++) {
                for (int earlier = later - 1; earlier >= 0; earlier--) {
                    if (followsFrom(ofCall.get(later), ofCall.get(earlier))) {
                        join(List.of(ofCall.get(earlier), ofCall.get(later)), null);
                        break;
                    }
                }
            }
        }
    }

    private static boolean isExact(Harm harm) {
        return !harm.isScattered() && !harm.isOnlyDoubtful();
    }

    private static boolean followsFrom(Harm later, Harm earlier) {
        long tick = later.time().fromTick();
        if (later.endsFrames()) {
            return tick <= earlier.time().toTick() + LineCounters.AFTERMATH_TICKS;
        }
        if (later.side().equals(earlier.side())) {
            return false;
        }
        if (later.has(Flaw.ECHO) && earlier.has(Flaw.ECHO)) {
            return later.time().overlaps(earlier.time());
        }
        boolean together = tick - earlier.time().fromTick() <= INSTANT_TICKS
                || (later.beginsWithCall() && earlier.beginsWithCall());
        if (together) {
            return later.mainFlaw() == earlier.mainFlaw() && later.time().ticks() > BIT_ERROR_TICKS;
        }
        return later.has(Flaw.NO_FRAMES)
                && earlier.time().widenedBy(0, Ticks.PER_SECOND).contains(tick)
                && earlier.time().ticks() > BIT_ERROR_TICKS;
    }

    /** Joins the harms of one direction that several calls share. */
    void joinAcrossCalls(Direction direction, List<Call> calls) {
        List<Harm> own = harms.stream()
                .filter(harm -> harm.side().direction() == direction)
                .toList();
        List<Harm> exact = own.stream().filter(HarmGroups::isExact).toList();
        joinInstants(
                exact.stream().filter(harm -> !harm.beginsWithCall()).toList(),
                harm -> harm.time().fromTick());
        joinInstants(
                exact.stream().filter(harm -> !harm.lastsToEndOfCall()).toList(),
                harm -> harm.time().toTick());
        joinBadSpells(own.stream().filter(this::isBitError).toList());
        List<Harm> dead = exact.stream()
                .filter(harm -> harm.time().ticks() > BIT_ERROR_TICKS
                        || groupOf(harm).reasons.contains(Reason.INSTANT))
                .toList();
        for (DeadTimes.Scope scope : DeadTimes.Scope.values()) {
            for (List<Harm> together : DeadTimes.of(scope, dead, calls, direction)) {
                if (scope != DeadTimes.Scope.LINE || showsWholeLine(together)) {
                    join(together, Reason.DEAD_TIME);
                }
            }
        }
    }

    /** Joins the harms of one direction that took call after call on a channel. */
    void joinCallsOfOneChannel(Direction direction, List<Call> calls) {
        List<Harm> lasting = harms.stream()
                .filter(harm -> harm.side().direction() == direction && isExact(harm))
                .filter(harm -> harm.time().ticks() > BIT_ERROR_TICKS)
                .toList();
        DeadTimes.of(DeadTimes.Scope.SUB_CHANNEL, lasting, calls, direction)
                .forEach(together -> join(together, Reason.DEAD_TIME));
    }

    /**
     * Joins the calls that have the wrong codec at once. It ignores the direction, as it is often in doubt which one is
     * wrong.
     */
    void joinWrongCodecs() {
        List<Harm> wrong = harms.stream()
                .filter(harm -> harm.mainFlaw() == Flaw.OTHER_CODEC)
                .toList();
        for (List<Harm> together : chains(wrong, Harm::time)) {
            if (channelsOf(together) >= FEWEST_CHANNELS_OF_LINE) {
                join(together, null);
            }
        }
    }

    /** Gives an event that hit several channels whatever else began there while it lasted. */
    void joinWhatLiesWithinEvents() {
        for (Group event : groups()) {
            boolean isStillItself = groupOf(event.harms.get(0)).equals(event);
            boolean isBadSpell = event.reasons.contains(Reason.BAD_SPELL);
            if (!isStillItself || !(isBadSpell || event.reasons.contains(Reason.INSTANT))) {
                continue;
            }
            Place scope = EnclosingPlaces.around(event.harms);
            boolean isLoop = event.harms.stream().anyMatch(harm -> harm.has(Flaw.ECHO));
            Place place = isLoop ? new Place(scope.line(), scope.channel(), null) : scope;
            Interval time = timeOf(event.harms).widenedBy(BIT_ERROR_TICKS, BIT_ERROR_TICKS);
            int first = Search.firstWhere(harms, harm -> harm.time().fromTick() >= time.fromTick());
            List<Harm> within = harms.subList(first, harms.size()).stream()
                    .takeWhile(harm -> time.contains(harm.time().fromTick()))
                    .filter(harm -> isBadSpell ? isOfBitErrors(harm) : isExact(harm))
                    .filter(harm -> EnclosingPlaces.holds(place, harm.side().place()))
                    .toList();
            join(within, null);
        }
    }

    /**
     * Whether a harm may be part of a spell of bit errors, which also cost sync for a moment and change the type or
     * class of frames.
     */
    private static boolean isOfBitErrors(Harm harm) {
        return harm.isScattered() || harm.time().ticks() <= Ticks.PER_SECOND;
    }

    /** How long the event behind some harms lasted. A call that was given up for it shows nothing of its end. */
    static Interval timeOf(List<Harm> harms) {
        Interval all =
                harms.stream().map(Harm::time).reduce(Interval::joinedWith).orElseThrow();
        long recoveryTick = harms.stream()
                .filter(harm -> !harm.lastsToEndOfCall())
                .mapToLong(harm -> harm.time().toTick())
                .max()
                .orElse(all.toTick());
        return new Interval(all.fromTick(), recoveryTick);
    }

    private boolean showsWholeLine(List<Harm> together) {
        return channelsOf(together) >= FEWEST_CHANNELS_OF_LINE
                || together.stream().anyMatch(harm -> groupOf(harm).reasons.contains(Reason.INSTANT));
    }

    static long channelsOf(List<Harm> some) {
        return some.stream().map(harm -> harm.call().place()).distinct().count();
    }

    private void joinInstants(List<Harm> candidates, ToLongFunction<Harm> instant) {
        for (List<Harm> together : chains(
                candidates,
                harm -> new Interval(instant.applyAsLong(harm), instant.applyAsLong(harm) + INSTANT_TICKS))) {
            if (channelsOf(together) > 1) {
                join(together, Reason.INSTANT);
            }
        }
    }

    private boolean isBitError(Harm harm) {
        return harm.mainFlaw() == Flaw.DAMAGE
                && (harm.isScattered() || harm.time().ticks() <= BIT_ERROR_TICKS);
    }

    /**
     * Joins bit errors that are scattered over the line. Some must have hit sync bits, because a sender that gets its
     * CRCs wrong keeps those right.
     */
    private void joinBadSpells(List<Harm> bitErrors) {
        for (List<Harm> spell : chains(bitErrors, harm -> harm.time().widenedBy(0, BAD_SPELL_TICKS))) {
            boolean hitsSyncBits = spell.stream()
                    .flatMap(harm -> harm.breaches().stream())
                    .anyMatch(placed -> placed.rule() == Rule.SYNC_BIT);
            long events = spell.stream().map(this::groupOf).distinct().count();
            if (hitsSyncBits && channelsOf(spell) >= FEWEST_CHANNELS_OF_LINE && events >= FEWEST_CHANNELS_OF_LINE) {
                join(spell, Reason.BAD_SPELL);
            }
        }
    }

    /** Divides harms into chains. Each harm of a chain but the first begins before an earlier one has ended. */
    private static List<List<Harm>> chains(List<Harm> some, Function<Harm, Interval> timeOf) {
        List<List<Harm>> chains = new ArrayList<>();
        long endTick = Ticks.FAR_PAST;
        for (Harm harm : some.stream()
                .sorted(Comparator.comparingLong(each -> timeOf.apply(each).fromTick()))
                .toList()) {
            Interval time = timeOf.apply(harm);
            if (time.fromTick() > endTick) {
                chains.add(new ArrayList<>());
            }
            chains.get(chains.size() - 1).add(harm);
            endTick = Math.max(endTick, time.toTick());
        }
        return chains;
    }
}
