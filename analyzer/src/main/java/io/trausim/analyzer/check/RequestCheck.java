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
    private @Nullable Mode command;
    private long commandTick;
    private @Nullable Mode latestMode;
    private long tooHighSinceTick;
    private boolean awaited;
    private long slowestTicks = -1;
    private @Nullable Mode limit;
    private long limitTick;

    private long dtxAllowedTick = Ticks.FAR_PAST;
    private long dtxEnabledTick = Ticks.FAR_PAST;
    private boolean dtxWanted = true;
    private long lastSidTick = Ticks.FAR_PAST;
    /** Since when speech is due in the downlink and none has come; the far past until the uplink has had some. */
    private long emptySinceTick = Ticks.FAR_PAST;

    RequestCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    long slowestTicks() {
        return slowestTicks;
    }

    void startCall() {
        command = null;
        latestMode = null;
        limit = null;
        dtxWanted = true;
        dtxEnabledTick = Ticks.FAR_PAST;
        emptySinceTick = Ticks.FAR_PAST;
    }

    void onUplink(FrameStream frameStream, long tick, FrameFields fields) {
        Mode cmr = fields.cmr();
        if (cmr != null && cmr != command) {
            awaited = command != null && command.codec() == cmr.codec();
            command = cmr;
            noteRequest(frameStream, tick, "BTS asks for mode ", cmr);
            commandTick = tick;
        }
        followDtxd(tick, fields);
        if (emptySinceTick == Ticks.FAR_PAST && fields.speech().frameClass() == FrameClass.SPEECH_GOOD) {
            emptySinceTick = tick;
        }
        Mode mode = speechMode(fields);
        Mode highest = limit;
        boolean aboveLimit =
                mode != null && highest != null && mode.codec() == highest.codec() && mode.compareTo(highest) > 0;
        // A BTS steps down one mode at a time, so it is given twice as long.
        if (aboveLimit && circuit.isOverdue(tick - circuit.responseTicks(), limitTick)) {
            frameStream.report(
                    Rule.CMR_IGNORED,
                    tick,
                    () -> "the TRAU allows at most " + highest + " but the uplink stays at " + mode);
            limitTick = tick;
        }
    }

    private static void noteRequest(FrameStream frameStream, long tick, String words, @Nullable Mode mode) {
        if (frameStream.wantsEvents()) {
            frameStream.note(tick, Event.Kind.DIALOGUE, words + mode);
        }
    }

    private void followDtxd(long tick, FrameFields fields) {
        // Frames that were under way when DTX was switched off must not be taken for an answer to switching it on
        // again.
        if (!dtxWanted && fields.get(Control.DTXD) == 1) {
            dtxEnabledTick = tick - dtxAllowedTick > circuit.responseTicks() ? tick : Ticks.FAR_PAST;
        }
        dtxWanted = fields.has(Control.DTXD) ? fields.get(Control.DTXD) == 1 : dtxWanted;
        dtxAllowedTick = dtxWanted || dtxAllowedTick == Ticks.FAR_PAST ? tick : dtxAllowedTick;
    }

    void onDownlink(FrameStream frameStream, long tick, FrameFields fields) {
        if (fields.cmr() != null && fields.cmr() != limit) {
            limit = fields.cmr();
            noteRequest(frameStream, tick, "TRAU allows at most mode ", limit);
            limitTick = tick;
        }
        if (circuit.uplink() == null) {
            return;
        }
        checkMode(frameStream, tick, fields);
        boolean relayed = fields.type().isAdaptive() && circuit.tfo().isEnabled();
        if (!relayed && fields.speech().frameClass().isSid()) {
            checkSid(frameStream, tick, fields);
        }
        checkContent(
                frameStream, tick, fields.type().isAdaptive() && fields.speech().frameClass() == FrameClass.NO_DATA);
    }

    /** Without DTX every frame is speech, and with it every eighth is a SID (TS 26.093 5.1.2). */
    private void checkContent(FrameStream frameStream, long tick, boolean empty) {
        // A downlink that begins late has a rule of its own, and was not empty before it was there.
        long sinceTick = Math.max(emptySinceTick, frameStream.span().firstTick());
        long limitTicks = circuit.limits().responseTicks() + circuit.responseTicks();
        if (emptySinceTick == Ticks.FAR_PAST || (empty && tick - sinceTick <= limitTicks)) {
            return;
        }
        if (empty && circuit.isCleanSince(sinceTick)) {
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
        long frames = (tick - dtxEnabledTick) / Frame.TICKS;
        int fewest = fields.type() == FrameType.FR ? FR_HANGOVER_FRAMES : TxDtxHandler.HANGOVER_FRAMES;
        boolean opensPause = !fields.type().isAdaptive() || fields.speech().frameClass() == FrameClass.SID_FIRST;
        if (opensPause && dtxEnabledTick - lastSidTick > circuit.responseTicks() && frames >= 0 && frames < fewest) {
            // The hangovers of FR and HR are recalled.
            boolean confirmed = fields.type().isAdaptive() || fields.type() == FrameType.EFR;
            frameStream.report(
                    Rule.DTX_HANGOVER,
                    confirmed ? Severity.ERROR : Severity.WARNING,
                    tick,
                    () -> "the first SID came " + frames + " frames after DTXd was set instead of at least " + fewest);
        }
        lastSidTick = tick;
    }

    private void checkMode(FrameStream frameStream, long tick, FrameFields fields) {
        Mode wanted = command;
        if (wanted == null || wanted.codec() != fields.type().codec()) {
            return;
        }
        if (awaited && frameStream.mode() == wanted) {
            awaited = false;
            slowestTicks = Math.max(slowestTicks, Math.max(0, tick - commandTick));
        }
        Mode mode = speechMode(fields);
        // A request that keeps changing must not excuse a downlink that stays above all of them.
        if (frameStream.mode() != latestMode || latestMode == null || latestMode.compareTo(wanted) <= 0) {
            latestMode = frameStream.mode();
            tooHighSinceTick = tick;
        }
        if (mode == null || mode == wanted || !circuit.isOverdue(tick, Math.min(commandTick, tooHighSinceTick))) {
            return;
        }
        // Under TFO the request is only a ceiling, and the distant mobile takes another round trip to come down to it.
        boolean lower = mode.compareTo(wanted) < 0;
        if (circuit.tfo().isEnabled() && (lower || !circuit.isOverdue(tick - circuit.responseTicks(), commandTick))) {
            return;
        }
        frameStream.report(
                Rule.CMR_IGNORED,
                lower && circuit.tfo().isUnknown() ? Severity.WARNING : Severity.ERROR,
                tick,
                () -> "the BTS asked for " + wanted + " but the downlink is still " + mode + " after "
                        + Ticks.span(circuit.responseTicks()));
        commandTick = tick;
        tooHighSinceTick = tick;
        awaited = false;
    }

    private static @Nullable Mode speechMode(FrameFields fields) {
        boolean known = fields.type().isAdaptive()
                && !fields.isRaw()
                && fields.speech().frameClass().isSpeech();
        return known ? fields.speech().mode() : null;
    }
}
