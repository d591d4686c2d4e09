package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.dtx.TxDtxHandler;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import org.jspecify.annotations.Nullable;

/** Each end keeps to what the other asks for: mode and DTX. Under TFO the distant end has a say too. */
final class RequestCheck {
    private static final int FR_HANGOVER_FRAMES = 4;

    private final Circuit circuit;

    /** The CMR of the uplink, which names the mode that the downlink is to have. */
    private @Nullable Mode btsRequest;

    private long btsRequestTick;
    private boolean isAnswerAwaited;
    private long slowestAnswerTicks = -1;
    private @Nullable Mode downlinkMode;

    /** The latest frame at which the downlink had just changed its mode, or was not above the request. */
    private long tooHighSinceTick;

    /** The CMR of the downlink, which names the highest mode that the uplink may have. */
    private @Nullable Mode trauLimit;

    private long trauLimitTick;
    private boolean isDtxAllowed = true;

    /** The latest uplink frame at which DTXd allowed DTX, or the first of all if none did. */
    private long dtxAllowedTick = Ticks.FAR_PAST;

    /** When DTXd was set after being clear for longer than the response limit, or else the far past. */
    private long dtxSwitchedOnTick = Ticks.FAR_PAST;

    private long lastSidTick = Ticks.FAR_PAST;

    /** Since when the downlink has had only No_Data. It is the far past until the uplink has had speech. */
    private long emptySinceTick = Ticks.FAR_PAST;

    RequestCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    long slowestAnswerTicks() {
        return slowestAnswerTicks;
    }

    void startCall() {
        btsRequest = null;
        downlinkMode = null;
        trauLimit = null;
        isDtxAllowed = true;
        dtxSwitchedOnTick = Ticks.FAR_PAST;
        emptySinceTick = Ticks.FAR_PAST;
    }

    void onUplink(FrameStream frameStream, long tick, FrameFields fields) {
        Mode cmr = fields.cmr();
        if (cmr != null && cmr != btsRequest) {
            isAnswerAwaited = btsRequest != null && btsRequest.codec() == cmr.codec();
            btsRequest = cmr;
            noteRequest(frameStream, tick, "BTS asks for mode ", cmr);
            btsRequestTick = tick;
        }
        followDtxd(tick, fields);
        if (emptySinceTick == Ticks.FAR_PAST && fields.speech().frameClass() == FrameClass.SPEECH_GOOD) {
            emptySinceTick = tick;
        }
        checkUplinkMode(frameStream, tick, fields);
    }

    private void checkUplinkMode(FrameStream frameStream, long tick, FrameFields fields) {
        Mode mode = speechMode(fields);
        Mode highest = trauLimit;
        if (mode == null || highest == null) {
            return;
        }
        boolean isAboveLimit = mode.codec() == highest.codec() && mode.compareTo(highest) > 0;
        // A BTS steps down one mode at a time, so it is given twice as long.
        if (isAboveLimit && circuit.isOverdue(tick - circuit.responseTicks(), trauLimitTick)) {
            frameStream.report(
                    Rule.CMR_IGNORED,
                    tick,
                    () -> "the TRAU allows at most " + highest + " but the uplink stays at " + mode);
            trauLimitTick = tick;
        }
    }

    private static void noteRequest(FrameStream frameStream, long tick, String words, @Nullable Mode mode) {
        if (frameStream.hasRoomForEvents()) {
            frameStream.note(tick, Event.Kind.DIALOGUE, words + mode);
        }
    }

    private void followDtxd(long tick, FrameFields fields) {
        if (!isDtxAllowed && fields.get(Control.DTXD) == 1) {
            // If DTX was off only briefly, the TRAU may not have left its pause, and then owes no hangover.
            boolean wasOffLongEnough = tick - dtxAllowedTick > circuit.responseTicks();
            dtxSwitchedOnTick = wasOffLongEnough ? tick : Ticks.FAR_PAST;
        }
        if (fields.has(Control.DTXD)) {
            isDtxAllowed = fields.get(Control.DTXD) == 1;
        }
        if (isDtxAllowed || dtxAllowedTick == Ticks.FAR_PAST) {
            dtxAllowedTick = tick;
        }
    }

    void onDownlink(FrameStream frameStream, long tick, FrameFields fields) {
        if (fields.cmr() != null && fields.cmr() != trauLimit) {
            trauLimit = fields.cmr();
            noteRequest(frameStream, tick, "TRAU allows at most mode ", trauLimit);
            trauLimitTick = tick;
        }
        if (circuit.uplink() == null) {
            return;
        }
        checkDownlinkMode(frameStream, tick, fields);
        boolean isRelayedByTfo = fields.type().isAdaptive() && circuit.tfo().isEnabled();
        if (!isRelayedByTfo && fields.speech().frameClass().isSid()) {
            checkSid(frameStream, tick, fields);
        }
        if (emptySinceTick != Ticks.FAR_PAST) {
            checkForEmptyDownlink(frameStream, tick, fields);
        }
    }

    /** Without DTX every frame is speech, and with it every eighth is a SID (TS 26.093 5.1.2). */
    private void checkForEmptyDownlink(FrameStream frameStream, long tick, FrameFields fields) {
        boolean isEmpty = fields.type().isAdaptive() && fields.speech().frameClass() == FrameClass.NO_DATA;
        // A downlink that begins late has a rule of its own, and was not empty before it was there.
        long sinceTick = Math.max(emptySinceTick, frameStream.span().firstTick());
        long limitTicks = circuit.limits().responseTicks() + circuit.responseTicks();
        if (isEmpty && tick - sinceTick <= limitTicks) {
            return;
        }
        if (isEmpty && circuit.isCleanSince(sinceTick)) {
            frameStream.report(
                    Rule.DOWNLINK_EMPTY,
                    circuit.tfo().severityUnlessInUse(),
                    sinceTick,
                    () -> "the downlink has had neither speech nor a SID for " + Ticks.span(limitTicks)
                            + ", only No_Data");
        }
        emptySinceTick = tick;
    }

    private void checkSid(FrameStream frameStream, long tick, FrameFields fields) {
        if (circuit.isOverdue(tick, dtxAllowedTick)) {
            frameStream.report(Rule.DTX_UNREQUESTED, tick, () -> "a SID frame came although the BTS has DTXd = 0");
        }
        long frames = (tick - dtxSwitchedOnTick) / Frame.TICKS;
        int hangoverFrames = fields.type() == FrameType.FR ? FR_HANGOVER_FRAMES : TxDtxHandler.HANGOVER_FRAMES;
        boolean opensPause = !fields.type().isAdaptive() || fields.speech().frameClass() == FrameClass.SID_FIRST;
        boolean hadLeftPause = dtxSwitchedOnTick - lastSidTick > circuit.responseTicks();
        boolean isWithinHangover = frames >= 0 && frames < hangoverFrames;
        if (opensPause && hadLeftPause && isWithinHangover) {
            // The hangovers of FR and HR are recalled.
            boolean isHangoverCertain = fields.type().isAdaptive() || fields.type() == FrameType.EFR;
            frameStream.report(
                    Rule.DTX_HANGOVER,
                    isHangoverCertain ? Severity.ERROR : Severity.WARNING,
                    tick,
                    () -> "the first SID came " + frames + " frames after DTXd was set instead of at least "
                            + hangoverFrames);
        }
        lastSidTick = tick;
    }

    private void checkDownlinkMode(FrameStream frameStream, long tick, FrameFields fields) {
        Mode wanted = btsRequest;
        if (wanted == null || wanted.codec() != fields.type().codec()) {
            return;
        }
        if (isAnswerAwaited && frameStream.mode() == wanted) {
            isAnswerAwaited = false;
            slowestAnswerTicks = Math.max(slowestAnswerTicks, Math.max(0, tick - btsRequestTick));
        }
        Mode mode = speechMode(fields);
        // A request that keeps changing must not excuse a downlink that stays above all of them.
        boolean staysTooHigh =
                downlinkMode != null && frameStream.mode() == downlinkMode && downlinkMode.compareTo(wanted) > 0;
        if (!staysTooHigh) {
            downlinkMode = frameStream.mode();
            tooHighSinceTick = tick;
        }
        if (mode == null || mode == wanted || !circuit.isOverdue(tick, Math.min(btsRequestTick, tooHighSinceTick))) {
            return;
        }
        // Under TFO the request is only a ceiling, and the distant mobile takes another round trip to come down to it.
        boolean isLower = mode.compareTo(wanted) < 0;
        if (circuit.tfo().isEnabled()
                && (isLower || !circuit.isOverdue(tick - circuit.responseTicks(), btsRequestTick))) {
            return;
        }
        frameStream.report(
                Rule.CMR_IGNORED,
                isLower && circuit.tfo().isUnknown() ? Severity.WARNING : Severity.ERROR,
                tick,
                () -> "the BTS asked for " + wanted + " but the downlink is still " + mode + " after "
                        + Ticks.span(circuit.responseTicks()));
        btsRequestTick = tick;
        tooHighSinceTick = tick;
        isAnswerAwaited = false;
    }

    private static @Nullable Mode speechMode(FrameFields fields) {
        boolean known = fields.type().isAdaptive()
                && !fields.isRaw()
                && fields.speech().frameClass().isSpeech();
        return known ? fields.speech().mode() : null;
    }
}
