package io.trausim.analyzer.account;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.Sightings;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.line.LineCause;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.time.Painting;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The accounts of both directions of one call, and its breaches sorted by the harm that they came with. */
public final class CallAccounts {
    /** Stretches that are no further apart than this are one harm. */
    private static final int QUIET_TICKS = 3 * Frame.TICKS;

    /** How far before and after its frames the other breaches of a harm lie. */
    private static final int EDGE_TICKS = 2 * Frame.TICKS;

    /** Sound frames from elsewhere upset the rhythms of TAF and SID, which shows up to this much later. */
    private static final int RHYTHM_TICKS = 30 * Frame.TICKS;

    private final Call call;
    private final long responseTicks;
    private final Map<Side, Ledger> ledgers = new LinkedHashMap<>();
    private final List<Harm> harms = new ArrayList<>(0);
    private final List<Charge> otherCharges = new ArrayList<>(0);

    /**
     * Draws up the accounts.
     *
     * @param breachesOfFrames gives the breaches that the frames of a side have shown
     */
    public CallAccounts(Call call, Function<Side, List<Breach>> breachesOfFrames, Sightings seen, Limits limits) {
        this.call = call;
        responseTicks = limits.longestTicks();
        List<CodecCheck.Mismatch> mismatches = CodecCheck.of(call, seen, responseTicks);
        Map<Side, List<Breach>> breachesBySide = new LinkedHashMap<>();
        for (Side side : call.sides()) {
            Ledger ledger = Accountant.ledgerOf(call, side, mismatches, seen, limits);
            ledgers.put(side, ledger);
            side.setAccount(ledger.toAccount());
            List<Breach> breaches = new ArrayList<>(breachesOfFrames.apply(side));
            breaches.removeIf(breach -> isOfLawfulStop(breach, ledger));
            mismatches.stream()
                    .filter(each ->
                            each.direction() == side.direction() && hasFlaw(ledger, each.time(), Flaw.OTHER_CODEC))
                    .flatMap(each -> Stream.ofNullable(each.breach()))
                    .forEach(breaches::add);
            HarmNames.complete(call, side, ledger, breaches);
            addRemarks(side, seen, breaches);
            findHarms(side, ledger, breaches);
            breachesBySide.put(side, breaches);
        }
        breachesBySide.forEach(this::sort);
        for (Call.Remark remark : call.remarks()) {
            if (remark.direction() == null) {
                sortRemarkOnWhole(remark.breach(), seen.history(call.line()));
            }
        }
    }

    private static boolean hasFlaw(Ledger ledger, Interval time, Flaw flaw) {
        return ledger.pieces(time).stream().anyMatch(piece -> piece.value().flaw() == flaw);
    }

    /** Whether a breach is only the frames stopping, or a frame being cut short, where the call may begin or end. */
    private boolean isOfLawfulStop(Breach breach, Ledger ledger) {
        boolean isAtEdge = ledger.pieces(breach.frameStarts()).stream()
                .allMatch(piece -> piece.value().state() == TimeState.EDGE);
        if (RuleKinds.OF_STOPS.contains(breach.rule())) {
            return isAtEdge;
        }
        return isAtEdge
                && RuleKinds.OF_DAMAGE.contains(breach.rule())
                && call.time().contains(breach.tick());
    }

    private void addRemarks(Side side, Sightings seen, List<Breach> breaches) {
        for (Call.Remark remark : call.remarks()) {
            Breach breach = remark.breach();
            if (remark.direction() == side.direction()) {
                breaches.add(breach.causedBy(seen.history(call.line()).causeAt(side.direction(), breach.tick())));
            }
        }
        Interval watched = Accountant.watchedTime(call, side, seen).within(call.time());
        if (call.time().ticks() - watched.ticks() > 2 * responseTicks) {
            String message = "the capture has this direction for only " + Ticks.clock(watched.ticks())
                    + " of the call's " + Ticks.clock(call.time().ticks());
            breaches.add(Breach.at(Rule.CAPTURE_INCOMPLETE, Severity.WARNING, call.startTick(), message));
        }
    }

    private void findHarms(Side side, Ledger ledger, List<Breach> breaches) {
        Harm latest = null;
        for (Painting.Piece<Ledger.Use> piece : ledger.pieces()) {
            Ledger.Use use = piece.value();
            if (!isHarmful(use)) {
                continue;
            }
            if (latest == null || !goesOnWith(latest, piece)) {
                latest = new Harm(call, side, ledger, piece.time(), use.cause(), false);
                harms.add(latest);
            }
            latest.add(piece.time(), use.flaw());
        }
        for (Ledger.Scattered each : ledger.scattered()) {
            if (isHarmful(each.use())) {
                Harm harm = new Harm(call, side, ledger, each.time(), each.use().cause(), true);
                harm.add(each.time(), each.use().flaw());
                harms.add(harm);
            }
        }
        for (Breach breach : breaches) {
            boolean isMove = breach.rule() == Rule.TIMING_JUMP && breach.cause() == null && breach.isFrameByFrame();
            if (isMove
                    && harms.stream()
                            .noneMatch(harm -> !harm.isScattered()
                                    && !harm.isOnlyDoubtful()
                                    && harm.side().equals(side)
                                    && reachOf(harm, breach.rule()).contains(breach.tick()))) {
                harms.add(new Harm(call, side, ledger, breach.time(), null, false));
            }
        }
    }

    /** A long stretch of what a call on hold may have too is no part of the damage that happens to lie beside it. */
    private static boolean goesOnWith(Harm harm, Painting.Piece<Ledger.Use> piece) {
        Flaw flaw = piece.value().flaw();
        boolean isDoubtful = flaw != null && flaw.isOnlyDoubtful();
        long doubtfulTicks = isDoubtful ? piece.time().ticks() : harm.time().ticks();
        return Objects.equals(harm.cause(), piece.value().cause())
                && piece.time().fromTick() - harm.time().toTick() <= QUIET_TICKS
                && (isDoubtful == harm.isOnlyDoubtful() || doubtfulTicks <= RHYTHM_TICKS);
    }

    private static boolean isHarmful(Ledger.Use use) {
        return use.cause() != null || use.state() == TimeState.BROKEN || use.state() == TimeState.MUTE;
    }

    /** The time in which a breach of a rule in a harm's own direction is taken to have come with it. */
    private Interval reachOf(Harm harm, Rule rule) {
        if (harm.isOnlyDoubtful()) {
            return RuleKinds.OF_SILENCE.contains(rule) ? harm.time() : Interval.NEVER;
        }
        if (harm.isScattered()) {
            return Rule.LINE_DAMAGE.contains(rule) ? harm.time() : Interval.NEVER;
        }
        if (RuleKinds.OF_CONTENT.contains(rule)) {
            return harm.time().widenedBy(EDGE_TICKS, responseTicks);
        }
        if (hadFramesFromElsewhere(harm)) {
            return harm.time()
                    .widenedBy(
                            RuleKinds.ACROSS_DIRECTIONS.contains(rule) ? responseTicks : QUIET_TICKS,
                            Math.max(RHYTHM_TICKS, responseTicks));
        }
        return harm.time().widenedBy(EDGE_TICKS, EDGE_TICKS);
    }

    private static boolean hadFramesFromElsewhere(Harm harm) {
        return harm.has(Flaw.OTHER_CODEC) || harm.has(Flaw.OTHER_DIRECTION) || harm.has(Flaw.ECHO);
    }

    /** The same for the opposite direction, whose end cannot be expected to follow frames that it could not use. */
    private Interval reachAcrossOf(Harm harm, Rule rule) {
        boolean isLasting = harm.has(Flaw.NO_FRAMES) || hadFramesFromElsewhere(harm);
        boolean follows = rule == Rule.UFE_MISSING
                || (isLasting && (RuleKinds.ACROSS_DIRECTIONS.contains(rule) || RuleKinds.OF_CONTENT.contains(rule)));
        if (!follows || harm.isOnlyDoubtful()) {
            return Interval.NEVER;
        }
        return rule == Rule.UFE_MISSING
                ? harm.time().widenedBy(EDGE_TICKS, EDGE_TICKS)
                : harm.time().widenedBy(responseTicks, 2 * responseTicks);
    }

    private void sort(Side side, List<Breach> breaches) {
        Map<Rule, Painting<Optional<Harm>>> reachesByRule = new EnumMap<>(Rule.class);
        for (Breach breach : breaches) {
            if (breach.cause() != null || harms.isEmpty()) {
                otherCharges.add(new Charge(side.place(), call, breach));
                continue;
            }
            Painting<Optional<Harm>> reaches =
                    reachesByRule.computeIfAbsent(breach.rule(), rule -> reaches(side, rule));
            for (Painting.Piece<Optional<Harm>> piece : reaches.pieces(breach.frameStarts())) {
                Breach part = breach.startingWithin(piece.time());
                if (part != null) {
                    add(piece.value().orElse(null), side.place(), part);
                }
            }
        }
    }

    /** Which harm a breach of a rule belongs to at each time. Where several reach it, the nearest and surest counts. */
    private Painting<Optional<Harm>> reaches(Side side, Rule rule) {
        Painting<Optional<Harm>> reaches = new Painting<>();
        reaches.paint(Interval.ALWAYS, Optional.empty());
        List<Harm> own = harms.stream().filter(harm -> harm.side().equals(side)).toList();
        harms.stream()
                .filter(harm -> !harm.side().equals(side))
                .forEach(harm -> reaches.paint(reachAcrossOf(harm, rule), Optional.of(harm)));
        own.stream().filter(Harm::isScattered).forEach(harm -> reaches.paint(reachOf(harm, rule), Optional.of(harm)));
        // Damage that the line does not explain must not pass for the line's by lying next to damage that it does.
        List<Harm> exact = own.stream().filter(harm -> !harm.isScattered()).toList();
        exact.forEach(harm -> reaches.paint(reachOf(harm, rule), Optional.of(harm)));
        exact.forEach(harm -> reaches.paint(reachOf(harm, rule).within(harm.time()), Optional.of(harm)));
        return reaches;
    }

    private void add(@Nullable Harm harm, Place place, Breach breach) {
        LineCause cause = harm == null ? null : harm.cause();
        // The TRAU got the very frames that a scenario's fault has harmed, and so has to report them.
        boolean isDuty = breach.rule() == Rule.UFE_MISSING && cause != null && !cause.hidesWhatTheEndsSaw();
        if (harm == null || isDuty) {
            otherCharges.add(new Charge(place, call, breach));
        } else {
            harm.add(new Charge(place, call, breach.causedBy(cause)));
        }
    }

    /** The BTS's report of a failure follows from whatever had just harmed the call. */
    private void sortRemarkOnWhole(Breach breach, LineHistory line) {
        List<LineHistory.Explained> explained = line.explainGap(null, breach.frameStarts());
        if (!explained.isEmpty() && !explained.get(explained.size() - 1).cause().isOfCaptureAlone()) {
            otherCharges.add(new Charge(
                    call.place(),
                    call,
                    breach.causedBy(explained.get(explained.size() - 1).cause())));
            return;
        }
        Harm latest = harms.stream()
                .filter(harm -> harm.has(Flaw.NO_FRAMES) && harm.cause() == null)
                .filter(harm ->
                        harm.time().widenedBy(0, LineCounters.AFTERMATH_TICKS).contains(breach.tick()))
                .findFirst()
                .orElse(null);
        add(latest, call.place(), breach);
    }

    public Call call() {
        return call;
    }

    public List<Harm> harms() {
        return harms;
    }

    /** The breaches that came with no harm, and those that an event of the line had explained already. */
    public List<Charge> otherCharges() {
        return otherCharges;
    }

    /**
     * Says that the line is now known to have failed a direction for a time. A late start or an early stop within that
     * had seemed lawful, but is the line's too. Returns the breaches that stand for those.
     */
    public List<Charge> blameLineForEdges(Side side, Interval time) {
        Ledger ledger = requireNonNull(ledgers.get(side));
        long closingTick = call.closing().tick();
        boolean onlySeemedReleased = Math.abs(closingTick - time.fromTick()) <= EDGE_TICKS
                && side.stopBefore(closingTick) != null
                && side.timeWithFrames().toTick() == closingTick;
        Interval owed = time.within(new Interval(call.startTick(), onlySeemedReleased ? call.endTick() : closingTick));
        List<Charge> charges = new ArrayList<>(0);
        for (Painting.Piece<Ledger.Use> piece : ledger.pieces(owed)) {
            Interval gap = piece.time();
            if (piece.value().equals(Ledger.Use.LAWFUL_GAP) && gap.ticks() > EDGE_TICKS) {
                ledger.enter(gap, new Ledger.Use(TimeState.LINE, Flaw.NO_FRAMES, null));
                String message = "the " + side.direction() + " had no frames for " + Ticks.clock(gap.ticks());
                charges.add(new Charge(
                        side.place(), call, Breach.at(Rule.NO_FRAMES, Severity.WARNING, gap.fromTick(), message)));
            }
        }
        if (onlySeemedReleased) {
            call.setEnding(Call.Ending.CUT);
        }
        return charges;
    }

    /** Gives the call its accounts and its ending, once it is known which harm was the line's. */
    public void close() {
        ledgers.forEach((side, ledger) -> side.setAccount(ledger.toAccount()));
        List<Harm> last = harms.stream()
                .filter(harm -> harm.endsFrames()
                        && (harm.cause() == null || !harm.cause().isOfCaptureAlone()))
                .toList();
        boolean wasEndedBySignalling =
                call.activation() != null && call.ending() != Call.Ending.OPEN && call.ending() != Call.Ending.DROPPED;
        if (wasEndedBySignalling) {
            return;
        }
        if (last.stream().anyMatch(Harm::endsInLineTime)) {
            call.setEnding(Call.Ending.CUT);
        } else if (!last.isEmpty()) {
            call.setEnding(Call.Ending.DROPPED);
        } else if (call.ending() == Call.Ending.DROPPED) {
            // Its frames seemed to break off, but the capture has only lost sight of them.
            call.setEnding(Call.Ending.OPEN);
        }
    }
}
