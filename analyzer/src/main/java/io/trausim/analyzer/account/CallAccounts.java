package io.trausim.analyzer.account;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.call.Side;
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
import io.trausim.analyzer.time.IntervalMap;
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
    private static final int LONGEST_GAP_IN_HARM_TICKS = 3 * Frame.TICKS;

    /** A breach that lies this close to a harm, before or after it, belongs to that harm. */
    private static final int MARGIN_TICKS = 2 * Frame.TICKS;

    /** Sound frames from another source disturb the spacing of TAF and SID, which shows up to this much later. */
    private static final int SPACING_LAG_TICKS = 30 * Frame.TICKS;

    private final Call call;
    private final long responseTicks;
    private final Map<Side, Ledger> ledgers = new LinkedHashMap<>();
    private final List<Harm> harms = new ArrayList<>(0);
    private final List<PlacedBreach> otherBreaches = new ArrayList<>(0);

    /**
     * Draws up the accounts.
     *
     * @param breachesOfFrames gives the breaches that the frames of a side have shown
     */
    public CallAccounts(Call call, Function<Side, List<Breach>> breachesOfFrames, Observations seen, Limits limits) {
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
            LossBreaches.addMissing(call, side, ledger, breaches);
            addRemarks(side, seen, breaches);
            findHarms(side, ledger);
            addTimingJumpsAsHarms(side, ledger, breaches);
            breachesBySide.put(side, breaches);
        }
        breachesBySide.forEach(this::assignToHarms);
        for (Call.Remark remark : call.remarks()) {
            if (remark.direction() == null) {
                assignFailureReport(remark.breach(), seen.history(call.line()));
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

    private void addRemarks(Side side, Observations seen, List<Breach> breaches) {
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

    private void findHarms(Side side, Ledger ledger) {
        Harm latest = null;
        for (IntervalMap.Piece<Ledger.Use> piece : ledger.pieces()) {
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
    }

    /** A jump in the timing loses no frames. It is a harm all the same, so that a slip can be found across calls. */
    private void addTimingJumpsAsHarms(Side side, Ledger ledger, List<Breach> breaches) {
        for (Breach breach : breaches) {
            boolean isUnexplainedJump = breach.rule() == Rule.TIMING_JUMP && breach.cause() == null;
            if (isUnexplainedJump && breach.isFrameByFrame() && !isPartOfHarm(side, breach)) {
                harms.add(new Harm(call, side, ledger, breach.time(), null, false));
            }
        }
    }

    private boolean isPartOfHarm(Side side, Breach breach) {
        return harms.stream()
                .filter(harm -> harm.side().equals(side) && !harm.isScattered())
                .anyMatch(harm -> reachOf(harm, breach.rule()).contains(breach.tick()));
    }

    /**
     * Whether a piece of the ledger continues a harm. A long stretch of frames that a call on hold could have too is
     * kept apart from the damage that happens to lie beside it.
     */
    private static boolean goesOnWith(Harm harm, IntervalMap.Piece<Ledger.Use> piece) {
        boolean hasSameCause = Objects.equals(harm.cause(), piece.value().cause());
        boolean followsClosely = piece.time().fromTick() - harm.time().toTick() <= LONGEST_GAP_IN_HARM_TICKS;
        if (!hasSameCause || !followsClosely) {
            return false;
        }
        boolean isDoubtful = piece.value().isEmptyFrames();
        if (isDoubtful == harm.isOnlyDoubtful()) {
            return true;
        }
        Interval doubtfulTime = isDoubtful ? piece.time() : harm.time();
        return doubtfulTime.ticks() <= SPACING_LAG_TICKS;
    }

    private static boolean isHarmful(Ledger.Use use) {
        return use.cause() != null || use.state() == TimeState.BROKEN || use.state() == TimeState.MUTE;
    }

    /** The time in which a breach of a rule in a harm's own direction is taken to have come with it. */
    private Interval reachOf(Harm harm, Rule rule) {
        if (harm.isOnlyDoubtful()) {
            return RuleKinds.OF_SILENCE.contains(rule) ? harm.time() : Interval.EMPTY;
        }
        if (harm.isScattered()) {
            return Rule.LINE_DAMAGE.contains(rule) ? harm.time() : Interval.EMPTY;
        }
        if (RuleKinds.OF_CONTENT.contains(rule)) {
            return harm.time().widenedBy(MARGIN_TICKS, responseTicks);
        }
        if (hadFramesFromElsewhere(harm)) {
            long ticksBefore = RuleKinds.ACROSS_DIRECTIONS.contains(rule) ? responseTicks : LONGEST_GAP_IN_HARM_TICKS;
            return harm.time().widenedBy(ticksBefore, Math.max(SPACING_LAG_TICKS, responseTicks));
        }
        return harm.time().widenedBy(MARGIN_TICKS, MARGIN_TICKS);
    }

    private static boolean hadFramesFromElsewhere(Harm harm) {
        return harm.has(Flaw.OTHER_CODEC) || harm.has(Flaw.OTHER_DIRECTION) || harm.has(Flaw.ECHO);
    }

    /**
     * The time in which a breach of a rule in the direction opposite to a harm is taken to have come with it. An end
     * cannot be expected to follow frames that it could not use.
     */
    private Interval reachAcrossOf(Harm harm, Rule rule) {
        if (harm.isOnlyDoubtful()) {
            return Interval.EMPTY;
        }
        if (rule == Rule.UFE_MISSING) {
            return harm.time().widenedBy(MARGIN_TICKS, MARGIN_TICKS);
        }
        boolean hadNoFramesOfItsOwn = harm.has(Flaw.NO_FRAMES) || hadFramesFromElsewhere(harm);
        boolean needsBothDirections = RuleKinds.ACROSS_DIRECTIONS.contains(rule) || RuleKinds.OF_CONTENT.contains(rule);
        if (hadNoFramesOfItsOwn && needsBothDirections) {
            return harm.time().widenedBy(responseTicks, 2 * responseTicks);
        }
        return Interval.EMPTY;
    }

    private void assignToHarms(Side side, List<Breach> breaches) {
        Map<Rule, IntervalMap<Optional<Harm>>> reachesByRule = new EnumMap<>(Rule.class);
        for (Breach breach : breaches) {
            if (breach.cause() != null || harms.isEmpty()) {
                otherBreaches.add(new PlacedBreach(side.place(), call, breach));
                continue;
            }
            IntervalMap<Optional<Harm>> reaches =
                    reachesByRule.computeIfAbsent(breach.rule(), rule -> reaches(side, rule));
            for (IntervalMap.Piece<Optional<Harm>> piece : reaches.pieces(breach.frameStarts())) {
                Breach part = breach.startingWithin(piece.time());
                if (part != null) {
                    add(piece.value().orElse(null), side.place(), part);
                }
            }
        }
    }

    /**
     * The harm that a breach of a rule belongs to at each time. Where several harms reach a time, one in the same
     * direction beats one in the opposite direction, an exact one beats a scattered one, and one that holds the time
     * beats all.
     */
    private IntervalMap<Optional<Harm>> reaches(Side side, Rule rule) {
        IntervalMap<Optional<Harm>> reaches = new IntervalMap<>();
        reaches.put(Interval.ALWAYS, Optional.empty());
        List<Harm> own = harms.stream().filter(harm -> harm.side().equals(side)).toList();
        harms.stream()
                .filter(harm -> !harm.side().equals(side))
                .forEach(harm -> reaches.put(reachAcrossOf(harm, rule), Optional.of(harm)));
        own.stream().filter(Harm::isScattered).forEach(harm -> reaches.put(reachOf(harm, rule), Optional.of(harm)));
        // Damage that the line does not explain must not pass for the line's by lying next to damage that it does.
        List<Harm> exact = own.stream().filter(harm -> !harm.isScattered()).toList();
        exact.forEach(harm -> reaches.put(reachOf(harm, rule), Optional.of(harm)));
        exact.forEach(harm -> reaches.put(reachOf(harm, rule).within(harm.time()), Optional.of(harm)));
        return reaches;
    }

    private void add(@Nullable Harm harm, Place place, Breach breach) {
        LineCause cause = harm == null ? null : harm.cause();
        // The TRAU got the very frames that a scenario's fault has harmed, and so has to report them.
        boolean wasTrausDuty = breach.rule() == Rule.UFE_MISSING && cause != null && !cause.hidesWhatTheEndsSaw();
        if (harm == null || wasTrausDuty) {
            otherBreaches.add(new PlacedBreach(place, call, breach));
        } else {
            harm.add(new PlacedBreach(place, call, breach.causedBy(cause)));
        }
    }

    /** The BTS's report of a failure follows from whatever had just harmed the call. */
    private void assignFailureReport(Breach breach, LineHistory line) {
        List<LineHistory.Explained> explained = line.explainGap(null, breach.frameStarts());
        LineCause likeliest =
                explained.isEmpty() ? null : explained.get(explained.size() - 1).cause();
        if (likeliest != null && !likeliest.isOfCaptureAlone()) {
            otherBreaches.add(new PlacedBreach(call.place(), call, breach.causedBy(likeliest)));
            return;
        }
        Harm recentGap = harms.stream()
                .filter(harm -> harm.has(Flaw.NO_FRAMES) && harm.cause() == null)
                .filter(harm ->
                        harm.time().widenedBy(0, LineCounters.AFTERMATH_TICKS).contains(breach.tick()))
                .findFirst()
                .orElse(null);
        add(recentGap, call.place(), breach);
    }

    public Call call() {
        return call;
    }

    public List<Harm> harms() {
        return harms;
    }

    /** The breaches that came with no harm, and those that an event of the line had explained already. */
    public List<PlacedBreach> otherBreaches() {
        return otherBreaches;
    }

    /**
     * Takes a time for which the line has turned out to have failed a direction. A late start or an early stop within
     * that time had seemed lawful, and now becomes the line's. Returns a breach for each of them.
     */
    public List<PlacedBreach> blameLineForEdges(Side side, Interval time) {
        Ledger ledger = requireNonNull(ledgers.get(side));
        long closingTick = call.closing().tick();
        boolean onlySeemedReleased = Math.abs(closingTick - time.fromTick()) <= MARGIN_TICKS
                && side.stopBefore(closingTick) != null
                && side.timeWithFrames().toTick() == closingTick;
        long owedUntilTick = onlySeemedReleased ? call.endTick() : closingTick;
        Interval owed = time.within(new Interval(call.startTick(), owedUntilTick));
        List<PlacedBreach> breaches = new ArrayList<>(0);
        for (IntervalMap.Piece<Ledger.Use> piece : ledger.pieces(owed)) {
            Interval gap = piece.time();
            if (piece.value().equals(Ledger.Use.LAWFUL_GAP) && gap.ticks() > MARGIN_TICKS) {
                ledger.enter(gap, new Ledger.Use(TimeState.LINE, Flaw.NO_FRAMES, null));
                String message = "the " + side.direction() + " had no frames for " + Ticks.clock(gap.ticks());
                breaches.add(new PlacedBreach(
                        side.place(), call, Breach.at(Rule.NO_FRAMES, Severity.WARNING, gap.fromTick(), message)));
            }
        }
        if (onlySeemedReleased) {
            call.setEnding(Call.Ending.CUT);
        }
        return breaches;
    }

    /** Gives the call its accounts and its ending, once it is known which harm was the line's. */
    public void close() {
        ledgers.forEach((side, ledger) -> side.setAccount(ledger.toAccount()));
        boolean wasEndedBySignalling =
                call.activation() != null && call.ending() != Call.Ending.OPEN && call.ending() != Call.Ending.DROPPED;
        if (wasEndedBySignalling) {
            return;
        }
        List<Harm> finalGaps = harms.stream()
                .filter(Harm::endsFrames)
                .filter(harm -> harm.cause() == null || !harm.cause().isOfCaptureAlone())
                .toList();
        if (finalGaps.stream().anyMatch(Harm::endsInLineTime)) {
            call.setEnding(Call.Ending.CUT);
        } else if (!finalGaps.isEmpty()) {
            call.setEnding(Call.Ending.DROPPED);
        } else if (call.ending() == Call.Ending.DROPPED) {
            // Its frames seemed to break off, but the capture has only lost sight of them.
            call.setEnding(Call.Ending.OPEN);
        }
    }
}
