package io.trausim.analyzer.account;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.CallList;
import io.trausim.analyzer.call.Closing;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.analyzer.time.IntervalMap;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the time at either end of one direction of a call in which nothing was owed to the listener. */
final class Edges {
    /**
     * A BTS has only bad frames until it hears the mobile, and both our ends wait up to 3 s for the downlink to be
     * aligned.
     */
    static final int LONGEST_WAIT_FOR_SPEECH_TICKS = 4 * Ticks.PER_SECOND;

    /** A call that has ended after less than this may never have had the time for speech. */
    static final int SHORTEST_CALL_WITH_SPEECH_TICKS = 2 * Ticks.PER_SECOND;

    /** A channel may still have packet data for this long after its call has begun. */
    private static final int LONGEST_NOISE_TICKS = Ticks.PER_SECOND / 2;

    /** The end of a call may cut a frame short, and leave a second that looks damaged. */
    private static final int CUT_FRAMES_TICKS = 2 * Frame.TICKS;

    private final Call call;
    private final Side side;
    private final Ledger ledger;
    private final Observations seen;
    private final Limits limits;

    /**
     * The direction owes frames from this tick on: its call has begun, it is being watched, and the mobile is there.
     */
    private final long owedFromTick;

    Edges(Call call, Side side, Ledger ledger, Observations seen, Limits limits) {
        this.seen = seen;
        this.call = call;
        this.side = side;
        this.ledger = ledger;
        this.limits = limits;
        long watchedFromTick = Accountant.watchedTime(call, side, seen).fromTick();
        owedFromTick = Math.max(Math.max(call.startTick(), watchedFromTick), arrivalTick());
    }

    /** When the mobile came to the channel: the far future if it never did, and the far past if that is not known. */
    private long arrivalTick() {
        Activation activation = call.activation();
        if (activation == null) {
            return Ticks.FAR_PAST;
        }
        if (activation.arrivalTick() != Activation.UNSEEN) {
            return activation.arrivalTick();
        }
        Side uplink = call.side(Direction.UPLINK);
        if (uplink == null || uplink.hasContent() || call.ending() == Call.Ending.OPEN) {
            return Ticks.FAR_PAST;
        }
        // The BSC connects no TRAU to a channel that the mobile has not reached.
        boolean awaitsTrau = !side.isUplink() && !side.hasFrames() && uplink.hasFrames();
        return activation.isForHandover() || awaitsTrau ? Ticks.FAR_FUTURE : Ticks.FAR_PAST;
    }

    void mark() {
        markAsEdge(new Interval(call.startTick(), owedFromTick));
        markAsEdge(new Interval(call.closing().tick(), call.endTick()));
        FrameStreamSpan answer = firstOwnSpan();
        if (answer == null) {
            if (!isNeverAnswered() && !isLongNoise(seen.unreadableUntilTick(side.place(), call.time()))) {
                markAsEdge(call.time());
            }
            return;
        }
        long firstFrameTick = firstFrameTick(answer);
        if (firstFrameTick - owedFromTick <= longestWaitForFramesTicks()
                && !isLongNoise(answer.start().noiseUntilTick())) {
            markAsEdge(new Interval(call.startTick(), firstFrameTick));
        }
        markEarlyStop();
        markWaitForSpeech(firstFrameTick);
    }

    private boolean isLongNoise(long untilTick) {
        return Math.min(untilTick, call.closing().tick()) > owedFromTick + LONGEST_NOISE_TICKS;
    }

    /** The first frame of a span within the call. A span that began in an earlier call may be in a gap at first. */
    private long firstFrameTick(FrameStreamSpan span) {
        return ledger.pieces(new Interval(span.firstTick(), call.endTick())).stream()
                .filter(piece -> !piece.value().isGap())
                .mapToLong(piece -> piece.time().fromTick())
                .findFirst()
                .orElse(call.endTick());
    }

    /**
     * Makes the gaps and the sound but empty frames within a time lawful. Damaged frames stay broken, and speech stays
     * carried.
     */
    private void markAsEdge(Interval time) {
        ledger.change(time, Ledger.Use::isGap, use -> Ledger.Use.LAWFUL_GAP);
        ledger.change(
                time, use -> use.state() == TimeState.RADIO || use.state() == TimeState.MUTE, use -> Ledger.Use.EDGE);
    }

    private long longestWaitForFramesTicks() {
        return side.isUplink() ? Math.max(CallList.START_TICKS, limits.longestTicks()) : 2 * limits.longestTicks();
    }

    /** The span with which the direction starts on this call, or null if it never does. */
    private @Nullable FrameStreamSpan firstOwnSpan() {
        List<FrameStreamSpan> spans = side.spans();
        int first = !spans.isEmpty() && isLeftFromEarlierCall(spans.get(0)) ? 1 : 0;
        return first < spans.size() ? spans.get(first) : null;
    }

    /**
     * Whether a span of the downlink is the end of the channel's last call. A TRAU may go idle for that one just as the
     * next begins.
     */
    private boolean isLeftFromEarlierCall(FrameStreamSpan span) {
        Stop stop = span.stop();
        Side uplink = call.sideWithFrames(Direction.UPLINK);
        if (side.isUplink() || uplink == null || stop == null || !stop.isOrderly()) {
            return false;
        }
        boolean ranBeforeCapture = call.activation() == null
                && span.firstTick() - side.frameStream().track().startTick() < Frame.TICKS
                && !uplink.spans().get(0).start().hasSpeech();
        return (span.firstTick() < call.startTick() || ranBeforeCapture)
                && stop.tick() <= call.startTick() + limits.longestTicks();
    }

    /** Whether a direction without frames of its own had the time to send some, so that their absence is a fault. */
    private boolean isNeverAnswered() {
        long owedTicks = Math.min(call.closing().tick(), call.endTick()) - owedFromTick;
        if (side.isUplink() || call.sidesWithFrames().isEmpty()) {
            // A downlink alone may be what is left of a call from before the capture.
            boolean mayBeLeftOver = call.activation() == null && !call.isStartSeen();
            long leftOverTicks = mayBeLeftOver ? 2 * limits.longestTicks() : 0;
            return owedTicks > longestWaitForFramesTicks() + leftOverTicks;
        }
        if (call.ending() == Call.Ending.OPEN || side.hasFrames()) {
            return owedTicks > longestWaitForFramesTicks();
        }
        return owedTicks > limits.responseTicks() && call.time().ticks() > limits.longestTicks();
    }

    /** A direction may stop, or turn to idle speech, a little before the release. */
    private void markEarlyStop() {
        Closing closing = call.closing();
        List<IntervalMap.Piece<Ledger.Use>> pieces = ledger.pieces(new Interval(call.startTick(), closing.tick()));
        for (int i = pieces.size() - 1; i >= 0 && mayPrecedeRelease(pieces.get(i)); i--) {
            markAsEdge(pieces.get(i).time());
        }
        for (FrameStreamSpan span : side.spans()) {
            Stop stop = span.stop();
            if (stop != null && stop.isOrderly() && closing.allows(stop.tick(), true)) {
                markFramesCutShort(new Interval(stop.tick() - CUT_FRAMES_TICKS, stop.tick()));
            }
        }
    }

    /** The damage in the last frames before a lawful stop is the stop's doing, unless it began earlier. */
    private void markFramesCutShort(Interval lastFrames) {
        boolean wasDamagedBefore = ledger.at(lastFrames.fromTick() - 1).flaw() == Flaw.DAMAGE;
        if (!wasDamagedBefore) {
            ledger.change(lastFrames, use -> use.flaw() == Flaw.DAMAGE, use -> Ledger.Use.EDGE);
        }
    }

    private boolean mayPrecedeRelease(IntervalMap.Piece<Ledger.Use> piece) {
        long tick = piece.time().fromTick();
        Ledger.Use use = piece.value();
        if (use.isGap()) {
            Stop stop = side.stopBefore(tick);
            boolean isEndOfWatch = stop == null && tick > call.startTick();
            boolean isOrderly = isEndOfWatch || (stop != null && looksLikeHangUp(stop));
            return call.closing().allows(tick, isOrderly);
        }
        if (use.flaw() == Flaw.IDLE_SPEECH && side.isUplink()) {
            return call.closing().allows(tick + FrameStreamSpan.UNUSED_CHANNEL_TICKS, false);
        }
        if (use.state() == TimeState.UNSEEN && call.connection() != null) {
            // A gateway's watch ends with the DLCX, and so before the call's last frame is whole.
            return call.closing().allows(tick, true);
        }
        boolean isFill = use.isEmptyFrames() && use.state() == TimeState.MUTE;
        return use.state() == TimeState.EDGE || (isFill && call.closing().allows(tick, true));
    }

    private boolean looksLikeHangUp(Stop stop) {
        return stop.isOrderly()
                && stop.cause() == null
                && !seen.wasLinkHitAt(call.line(), side.direction(), stop.tick());
    }

    /** A direction's first frames are empty until there is speech for it. */
    private void markWaitForSpeech(long firstFrameTick) {
        long speechTick = call.endTick();
        long emptyUntilTick = firstFrameTick;
        for (IntervalMap.Piece<Ledger.Use> piece : ledger.pieces(new Interval(firstFrameTick, call.endTick()))) {
            // Real BTSs open a call with one frame of zeros that is not marked as bad.
            boolean isOnlyFirstFrame = piece.time().toTick() <= firstFrameTick + Frame.TICKS;
            if (piece.value().isEmptyFrames()) {
                emptyUntilTick = piece.time().toTick();
            } else if (piece.value().state() == TimeState.CARRIED && !isOnlyFirstFrame) {
                speechTick = piece.time().fromTick();
                break;
            }
        }
        boolean neverSpeaks = speechTick == call.endTick() && call.ending() != Call.Ending.OPEN;
        long longestTicks = neverSpeaks ? SHORTEST_CALL_WITH_SPEECH_TICKS : LONGEST_WAIT_FOR_SPEECH_TICKS;
        longestTicks = Math.max(longestTicks, longestWaitForFramesTicks());
        Interval wait = new Interval(firstFrameTick, emptyUntilTick);
        if (emptyUntilTick - Math.max(firstFrameTick, owedFromTick) <= longestTicks) {
            ledger.change(wait, Ledger.Use::isEmptyFrames, use -> Ledger.Use.EDGE);
        } else if (side.isUplink()) {
            long lostTicks = ledger.pieces(wait).stream()
                    .filter(piece -> piece.value().state() == TimeState.RADIO)
                    .mapToLong(piece -> piece.time().ticks())
                    .sum();
            side.countRadioLoss(Math.max(0, lostTicks / Frame.TICKS - side.radioLoss()));
        }
    }
}
