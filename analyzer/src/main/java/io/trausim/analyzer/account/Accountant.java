package io.trausim.analyzer.account;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FlawedRun;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.analyzer.time.IntervalMap;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Gives every frame period of one direction of a call its state. */
final class Accountant {
    /** An event of the line that stops the frames explains the whole gap if the gap is no longer than this. */
    private static final int SHORT_GAP_TICKS = 15 * Frame.TICKS;

    /**
     * Some BTSs send idle speech where others send a bad frame. Only a longer stretch of it is more than radio loss.
     */
    private static final int LONGEST_IDLE_FILL_TICKS = Ticks.PER_SECOND;

    /** O&amp;M and configuration frames may come at any time, but not for longer than this in a row. */
    private static final int LONGEST_MAINTENANCE_TICKS = Ticks.PER_SECOND / 2;

    /** A TRAU sends an empty frame or two when it changes its phase or its mode. */
    private static final int LONGEST_NO_DATA_TICKS = 2 * Frame.TICKS;

    /**
     * A filler is an empty, O&amp;M or configuration frame in place of speech. Brief runs of fillers are lawful while
     * they make up no more than one frame in this many, beyond the few that any call may have.
     */
    private static final int FRAMES_PER_LAWFUL_FILLER = 20;

    private static final int LAWFUL_FILLERS_IN_ANY_CALL = 5;

    private final Call call;
    private final Side side;
    private final Observations seen;
    private final LineHistory line;
    private final Ledger ledger;

    private Accountant(Call call, Side side, Observations seen) {
        this.call = call;
        this.side = side;
        this.seen = seen;
        line = seen.history(call.line());
        ledger = new Ledger(call.time());
    }

    static Ledger ledgerOf(
            Call call, Side side, List<CodecCheck.Mismatch> mismatches, Observations seen, Limits limits) {
        Accountant accountant = new Accountant(call, side, seen);
        Interval watched = watchedTime(call, side, seen);
        accountant.enterFrames();
        accountant.enterFlaws();
        accountant.enterMismatches(mismatches);
        accountant.enterUnwatched(watched);
        new Edges(call, side, accountant.ledger, seen, limits).mark();
        accountant.enterNetworkSilences();
        accountant.enterLineEvents();
        return accountant.ledger;
    }

    /** The time for which the capture or the line shows a direction of a call. */
    static Interval watchedTime(Call call, Side side, Observations seen) {
        Interval captured = side.hasFrames()
                ? seen.coverage().of(side.frameStream().track())
                : requireNonNull(seen.coverage().of(call.line(), call.channel(), side.direction()));
        long heardTick = seen.history(call.line()).firstHeardTick(side.direction());
        return captured.within(new Interval(heardTick, Ticks.FAR_FUTURE));
    }

    private void enterFrames() {
        for (FrameStreamSpan span : side.spans()) {
            Interval time = span.time();
            if (span.stop() == null && span.endsInIdleSpeech()) {
                // Time alignment may put up to a frame of ones between the last frame of this span and the next span.
                time = time.widenedBy(0, Frame.TICKS);
            }
            ledger.enter(time, Ledger.Use.CARRIED);
        }
    }

    private void enterFlaws() {
        List<FlawedRun> flaws = side.flaws().stream()
                .sorted(Comparator.comparing(FlawedRun::flaw))
                .toList();
        long fillerTicks = flaws.stream()
                .filter(Accountant::isBriefFiller)
                .mapToLong(FlawedRun::flawedTicks)
                .sum();
        long lawfulFillerTicks =
                LAWFUL_FILLERS_IN_ANY_CALL * Frame.TICKS + call.time().ticks() / FRAMES_PER_LAWFUL_FILLER;
        boolean fillersAreRare = fillerTicks <= lawfulFillerTicks;
        for (FlawedRun run : flaws) {
            boolean opensCall = run.time().fromTick() == side.timeWithFrames().fromTick();
            boolean countsAsCarried = fillersAreRare && isBriefFiller(run) && !opensCall;
            if (!countsAsCarried) {
                ledger.enter(run, useOf(run));
            }
        }
    }

    private static boolean isBriefFiller(FlawedRun run) {
        long ticks = run.isScattered() ? 0 : run.time().ticks();
        if (run.flaw() == Flaw.MAINTENANCE) {
            return ticks <= LONGEST_MAINTENANCE_TICKS;
        }
        return run.flaw() == Flaw.NO_DATA && ticks < LONGEST_NO_DATA_TICKS + Frame.TICKS;
    }

    private Ledger.Use useOf(FlawedRun run) {
        boolean isBrief = run.isScattered() || run.time().ticks() <= LONGEST_IDLE_FILL_TICKS;
        if (run.flaw() == Flaw.DATA_START_UP && run.time().ticks() <= Edges.LONGEST_WAIT_FOR_SPEECH_TICKS) {
            // A call may change to 14.4 kbit/s at any time, and then starts up as a new one does.
            return Ledger.Use.EDGE;
        }
        if (run.flaw() == Flaw.IDLE_SPEECH && side.isUplink() && isBrief) {
            return new Ledger.Use(TimeState.RADIO, Flaw.IDLE_SPEECH, null);
        }
        boolean isLongGap =
                run.flaw() == Flaw.NO_FRAMES && !run.isScattered() && run.time().ticks() > SHORT_GAP_TICKS;
        return Ledger.Use.of(run.flaw(), isLongGap ? null : run.cause());
    }

    private void enterMismatches(List<CodecCheck.Mismatch> mismatches) {
        for (CodecCheck.Mismatch mismatch : mismatches) {
            if (mismatch.direction() == side.direction()) {
                Ledger.Use use = useOf(mismatch);
                ledger.change(
                        mismatch.time(), old -> old.flaw() == null || old.flaw().isOnlyDoubtful(), old -> use);
            }
        }
    }

    /** An event of the line can explain only a brief mismatch, as bit errors give just a few frames another type. */
    private Ledger.Use useOf(CodecCheck.Mismatch mismatch) {
        if (mismatch.breach() == null) {
            return Ledger.Use.EDGE;
        }
        boolean isBrief = mismatch.time().ticks() <= SHORT_GAP_TICKS;
        return Ledger.Use.of(Flaw.OTHER_CODEC, isBrief ? line.causeOf(side.direction(), mismatch.time()) : null);
    }

    private void enterUnwatched(Interval watched) {
        // A frame that the capture has only in part cannot be found.
        Interval whole = watched.widenedBy(0, -Frame.TICKS);
        ledger.change(new Interval(call.startTick(), whole.fromTick()), Ledger.Use::isGap, use -> Ledger.Use.UNSEEN);
        ledger.change(new Interval(whole.toTick(), call.endTick()), Ledger.Use::isGap, use -> Ledger.Use.UNSEEN);
        FrameStreamSpan last = side.hasFrames() ? side.spans().get(side.spans().size() - 1) : null;
        if (last != null
                && last.stop() == null
                && last.equals(side.frameStream().span())) {
            // The input ended while the frames were still in sync, so the rest of the call is not known.
            ledger.change(
                    new Interval(last.time().toTick(), call.endTick()), Ledger.Use::isGap, use -> Ledger.Use.UNSEEN);
        }
    }

    private void enterLineEvents() {
        Activation activation = call.activation();
        boolean mayBeSignallingOnly = activation != null
                && !activation.isKnownToCarryTraffic()
                && call.sidesWithFrames().isEmpty();
        if (!seen.timed() || mayBeSignallingOnly) {
            ledger.change(call.time(), Ledger.Use::isGap, use -> Ledger.Use.UNSEEN);
        }
        for (IntervalMap.Piece<Ledger.Use> piece : ledger.pieces()) {
            Ledger.Use use = piece.value();
            if (use.cause() == null && (use.isGap() || use.state() == TimeState.MUTE)) {
                explain(piece.time(), requireNonNull(use.flaw()));
            }
        }
        for (LineHistory.Explained unheard : line.unheard(side.direction(), call.time())) {
            Ledger.Use lost = new Ledger.Use(TimeState.LINE, null, unheard.cause());
            ledger.change(unheard.time(), use -> use.state() == TimeState.CARRIED, use -> lost);
        }
    }

    /** Gives the line those parts of a gap, or of a mute time, that one of its events can have caused. */
    private void explain(Interval time, Flaw flaw) {
        Stop stop = flaw == Flaw.NO_FRAMES ? side.stopBefore(time.fromTick()) : null;
        if (stop != null && stop.cause() != null && time.toTick() - stop.tick() <= SHORT_GAP_TICKS) {
            ledger.enter(time, Ledger.Use.of(flaw, stop.cause()));
        }
        for (LineHistory.Explained part : line.explainGap(side.direction(), time)) {
            // A scenario's fault takes frames away, but does not put another codec or a frozen frame in their place.
            if (flaw == Flaw.NO_FRAMES || part.cause().hidesWhatTheEndsSaw()) {
                ledger.enter(part.time(), Ledger.Use.of(flaw, part.cause()));
            }
        }
    }

    /**
     * What a gateway makes up for a silent network is lawful, and may look like speech or a pause, but carries nothing.
     */
    private void enterNetworkSilences() {
        GatewayConnection connection = call.connection();
        if (connection == null || side.isUplink()) {
            return;
        }
        Interval beforeConnection =
                new Interval(call.startTick(), connection.time().fromTick());
        ledger.change(beforeConnection, Ledger.Use.CARRIED::equals, any -> Ledger.Use.EDGE);
        for (Interval silence : connection.silences()) {
            ledger.change(
                    silence,
                    Set.of(Ledger.Use.CARRIED, Ledger.Use.EDGE)::contains,
                    any -> Ledger.Use.of(Flaw.NO_DATA, null));
        }
    }
}
