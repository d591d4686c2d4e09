package io.trausim.analyzer.account;

import io.trausim.analyzer.call.Account;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FlawedRun;
import io.trausim.analyzer.stream.Stop;
import io.trausim.analyzer.time.IntervalMap;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Adds a breach for each part of a ledger that was not carried, unless a rule has found one in the frames already. So
 * no time can be lost without a finding.
 */
final class LossBreaches {
    /** A direction with SIDs but no speech for this long is more than a listener's silence at the start of a call. */
    static final int LONGEST_SILENCE_TICKS = 5 * Ticks.PER_SECOND;

    private static final int FEWEST_RUNS_THAT_CHOP_SPEECH = 8;

    /** Frames that stop less than this before the end of their call might have come back. */
    private static final int SHORTEST_DROP_TICKS = Ticks.PER_SECOND / 2;

    private final Call call;
    private final Side side;
    private final Ledger ledger;
    private final List<Breach> breaches;

    private LossBreaches(Call call, Side side, Ledger ledger, List<Breach> breaches) {
        this.call = call;
        this.side = side;
        this.ledger = ledger;
        this.breaches = breaches;
    }

    /** Adds what is missing to the breaches of a side. */
    static void addMissing(Call call, Side side, Ledger ledger, List<Breach> breaches) {
        LossBreaches losses = new LossBreaches(call, side, ledger, breaches);
        for (IntervalMap.Piece<Ledger.Use> piece : ledger.pieces()) {
            losses.report(piece.time(), piece.time().ticks(), piece.value());
        }
        ledger.scattered().forEach(each -> losses.report(each.time(), each.ticks(), each.use()));
        losses.reportChoppedSpeech();
        losses.reportLackOfSpeech();
    }

    private void report(Interval time, long ticks, Ledger.Use use) {
        Flaw flaw = use.flaw();
        if (flaw == null || use.state() == TimeState.RADIO || use.state() == TimeState.EDGE) {
            return;
        }
        String lasting = Ticks.clock(ticks);
        switch (flaw) {
            case NO_FRAMES -> reportGap(time, use);
            case IDLE_SPEECH -> reportEmptyFrames(time, use, "idle speech frames", lasting);
            case MAINTENANCE -> reportEmptyFrames(time, use, "O&M or configuration frames", lasting);
            case NO_DATA -> reportEmptyFrames(time, use, "No_Data frames outside a pause", lasting);
            case DATA_START_UP -> reportEmptyFrames(time, use, "the sync frames of 14.4 kbit/s", lasting);
            case FROZEN ->
                add(Rule.FROZEN_FRAME, time, use, "the same speech frames came over and over for " + lasting);
            case BAD_RLP_FCS ->
                breaches.add(new Breach(
                        Rule.RLP_FCS,
                        Severity.ERROR,
                        time,
                        Math.max(1, ticks / side.rlpFrameTicks()),
                        "an RLP frame has a bad FCS, although the downlink has not crossed the radio",
                        use.cause()));
            case DAMAGE, OTHER_CODEC, OTHER_DIRECTION, ECHO, RADIO_LOSS -> {
                // Whoever found the flaw has reported its breach too.
            }
        }
    }

    private void reportGap(Interval time, Ledger.Use use) {
        Stop stop = side.stopBefore(time.fromTick());
        boolean resumes = side.hasFrames() && side.timeWithFrames().toTick() > time.toTick();
        if (stop == null && !resumes) {
            reportAbsence(time, use);
        } else if (stop == null) {
            reportLateStart(time, use);
        } else {
            if (resumes || !stop.isOrderly() || stop.cause() != null) {
                add(Rule.SYNC_LOSS, time, use, Stop.describeLoss(stop.background()));
            }
            if (!resumes) {
                reportDrop(time, use, stop);
            }
        }
    }

    private void reportAbsence(Interval time, Ledger.Use use) {
        Activation activation = call.activation();
        Side other = call.sideWithFrames(side.direction().opposite());
        if (other != null) {
            String lasting = Ticks.clock(other.timeWithFrames().ticks());
            String message = side.isUplink()
                    ? "the downlink ran for " + lasting + " with no uplink"
                    : "the " + codecs() + " call was never answered: the uplink ran for " + lasting
                            + " with no downlink";
            add(Rule.NO_FRAMES, time, use, message);
        } else if (activation != null) {
            add(
                    Rule.ACTIVATION_WITHOUT_FRAMES,
                    time,
                    use,
                    activation.radioChannel() + " was activated for " + codecs() + " but no frames came in "
                            + Ticks.clock(call.time().ticks()));
        } else {
            add(
                    Rule.NO_FRAMES,
                    time,
                    use,
                    "not one frame was found in " + Ticks.span(call.time().ticks()));
        }
    }

    private String codecs() {
        return call.codecs().isEmpty()
                ? "speech"
                : call.codecs().stream().map(FrameType::toString).collect(Collectors.joining("+"));
    }

    private void reportLateStart(Interval time, Ledger.Use use) {
        String late = Ticks.clock(time.toTick() - call.startTick());
        if (side.isUplink() || side.spans().get(0).start().noiseUntilTick() > time.fromTick()) {
            add(Rule.NO_FRAMES, time, use, "the " + side.direction() + " had no frames for the call's first " + late);
        } else {
            addError(
                    Rule.SLOW_ANSWER,
                    time,
                    use,
                    "the downlink began " + late
                            + " after the uplink; if that is the line's round trip, raise --response-limit");
        }
    }

    /** Reports frames that stopped for good. In the last moments of a call, that is no more than a loss of sync. */
    private void reportDrop(Interval time, Ledger.Use use, Stop stop) {
        Side other = call.sideWithFrames(side.direction().opposite());
        long aloneTicks = other == null ? 0 : other.trafficEndTick() - stop.tick();
        long missedTicks = time.toTick() - stop.tick();
        if (missedTicks < SHORTEST_DROP_TICKS) {
            add(Rule.SYNC_LOSS, time, use, Stop.describeLoss(stop.background()));
        } else if (call.closing().ending() == Call.Ending.CUT) {
            String restart = Ticks.clock(call.closing().tick());
            add(
                    Rule.CALL_DROPPED,
                    time,
                    use,
                    "the frames stopped, and at " + restart + " the BTS set up its link anew, as after a restart");
        } else if (2 * aloneTicks > missedTicks) {
            add(
                    Rule.CALL_DROPPED,
                    time,
                    use,
                    "the " + side.direction() + " stopped while the "
                            + side.direction().opposite() + " went on for " + Ticks.clock(aloneTicks));
        } else {
            add(Rule.CALL_DROPPED, time, use, "the frames stopped although the call had not been released");
        }
    }

    private void reportEmptyFrames(Interval time, Ledger.Use use, String frames, String lasting) {
        Rule rule = side.isUplink() ? Rule.NO_SPEECH : Rule.DOWNLINK_EMPTY;
        boolean fillsCall =
                !side.hasContent() && 2 * time.ticks() > side.account().owedTicks();
        if (fillsCall && use.flaw() != Flaw.NO_DATA) {
            addError(rule, time, use, "the " + side.direction() + " had only " + frames + ", so the call was one-way");
        } else if (!isReported(rule, time, use)) {
            String message = "the " + side.direction() + " had only " + frames + " for " + lasting;
            breaches.add(
                    Breach.at(rule, Severity.WARNING, time.fromTick(), message).causedBy(use.cause()));
        }
    }

    /**
     * Reports empty frames between the downlink's frames of speech, which make it unintelligible. A call on hold has
     * them in one stretch.
     */
    private void reportChoppedSpeech() {
        if (side.isUplink()) {
            return;
        }
        // At 8 kbit/s, No_Data is also the only frame in which AMR can report an uplink error.
        boolean mayNeedNoData = side.hasFrames() && side.frameStream().channel().isOneBit();
        List<FlawedRun> empty = side.flaws().stream()
                .filter(run -> run.flaw() == Flaw.IDLE_SPEECH || (run.flaw() == Flaw.NO_DATA && !mayNeedNoData))
                .filter(run -> run.isScattered() || run.time().ticks() < Ticks.PER_SECOND)
                .toList();
        long emptyTicks = Math.min(
                empty.stream().mapToLong(FlawedRun::flawedTicks).sum(),
                side.account().ticks(TimeState.MUTE));
        boolean takeAQuarter = 4 * emptyTicks > side.account().owedTicks();
        if (empty.size() >= FEWEST_RUNS_THAT_CHOP_SPEECH && takeAQuarter) {
            String message = "empty frames chop up the speech, and take " + Ticks.clock(emptyTicks) + " of it";
            addError(Rule.DOWNLINK_EMPTY, empty.get(0).time(), Ledger.Use.CARRIED, message);
        }
    }

    /**
     * Warns of a direction that has had little or no speech. A mobile out of reach or a silent listener is no fault,
     * but then nothing shows that speech would get through.
     */
    private void reportLackOfSpeech() {
        Account account = side.account();
        long soundTicks = account.ticks(TimeState.CARRIED) + account.ticks(TimeState.RADIO);
        for (IntervalMap.Piece<Ledger.Use> piece : ledger.pieces()) {
            boolean isWholeCall =
                    2 * piece.time().ticks() > account.owedTicks() && account.ticks(TimeState.CARRIED) <= Frame.TICKS;
            if (piece.value().state() == TimeState.RADIO
                    && (isWholeCall || piece.time().ticks() >= LONGEST_SILENCE_TICKS)) {
                String message = "the radio lost every frame for "
                        + Ticks.clock(piece.time().ticks());
                add(Rule.NO_SPEECH, piece.time(), piece.value(), message);
                return;
            }
        }
        long radioTicks = account.ticks(TimeState.RADIO);
        if (radioTicks >= LONGEST_SILENCE_TICKS && 2 * radioTicks > soundTicks) {
            String message = "the radio lost " + Ticks.clock(radioTicks) + " of " + Ticks.clock(soundTicks);
            add(Rule.NO_SPEECH, side.timeWithFrames(), Ledger.Use.CARRIED, message);
        } else if (soundTicks >= LONGEST_SILENCE_TICKS && !side.hasContent()) {
            String lacking = side.data() == null ? "speech" : "data";
            String message = "the " + side.direction() + " had no " + lacking + " in " + Ticks.clock(soundTicks);
            add(Rule.NO_SPEECH, side.timeWithFrames(), Ledger.Use.CARRIED, message);
        }
    }

    private void add(Rule rule, Interval time, Ledger.Use use, String message) {
        if (!isReported(rule, time, use)) {
            breaches.add(
                    Breach.at(rule, rule.severity(), time.fromTick(), message).causedBy(use.cause()));
        }
    }

    private void addError(Rule rule, Interval time, Ledger.Use use, String message) {
        breaches.add(Breach.at(rule, Severity.ERROR, time.fromTick(), message).causedBy(use.cause()));
    }

    /** Whether a time has a breach of a rule already. One that the line explains stands only for the line's time. */
    private boolean isReported(Rule rule, Interval time, Ledger.Use use) {
        return breaches.stream()
                .filter(breach -> breach.rule() == rule)
                .filter(breach -> breach.cause() == null || use.cause() != null)
                .anyMatch(breach -> breach.time().overlaps(time.widenedBy(Frame.TICKS, 0)));
    }
}
