package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.FrameClass;
import io.trausim.dtx.TxDtxHandler;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;

/**
 * The rhythm of an AMR pause (TS 26.093 A.5.1.1). The uplink has crossed the radio, where a SID can be stolen, sent
 * late or lost unseen, so there it is given some slack and a breach is a warning. The same holds for the downlink under
 * TFO.
 */
final class SidTimingCheck {
    /** A SID can wait this long behind signalling that leaves no other trace. */
    private static final int UPLINK_SLACK_FRAMES = 3;
    /** After a handover, twelve frames may be filled with updates. The rhythm is not judged for twice that time. */
    private static final int HANDOVER_TICKS = 24 * Frame.TICKS;

    /** After a loss of sync in mode 7.40, a sender puts No_Data in place of speech until it hears that sync is back. */
    private static final int RESYNC_TICKS = 2 * Ticks.PER_SECOND;

    private static final int MOST_LOST_UPDATES = 5;

    private static final int UNKNOWN = -1;

    private final FrameStream frameStream;
    private final Tfo tfo;
    private FrameClass lastClass = FrameClass.NO_DATA;
    private FrameType type = FrameType.UNKNOWN;
    private boolean inPause;
    private boolean lastSidWasFirst;
    private boolean hasHadUpdate;
    private int missingUpdates;
    /** The last update may have been rescheduled, which brings the next one closer. */
    private boolean mayUpdateEarly;

    private int framesSinceSid = UNKNOWN;
    /** The speech frames since the call was seen to start, until its first SID. */
    private int openingSpeechFrames = UNKNOWN;
    /** More No_Data frames than any pause has in a row show that speech has not started yet. */
    private int leadingNoDataFrames;

    SidTimingCheck(FrameStream frameStream, Tfo tfo) {
        this.frameStream = frameStream;
        this.tfo = tfo;
    }

    private boolean hasCrossedRadio() {
        return frameStream.isUplink() || tfo.isEnabled();
    }

    private Severity severity() {
        return hasCrossedRadio() ? Severity.WARNING : Severity.ERROR;
    }

    /**
     * Starts a call. Only the hangover of a stream's first call is judged.
     *
     * @param isStartSeen whether the watch began before the call, so that its first speech frame is known to be the
     *     first
     */
    void startCall(boolean isFirstCall, boolean isStartSeen) {
        openingSpeechFrames = isFirstCall ? 0 : UNKNOWN;
        hasHadUpdate = false;
        missingUpdates = 0;
        leadingNoDataFrames = isStartSeen ? TxDtxHandler.UPDATE_PERIOD_FRAMES + 1 : 0;
        inPause = false;
    }

    void onFrame(long tick, FrameFields fields) {
        boolean isInHandover =
                frameStream.isUplink() && tick - frameStream.times().jumpTick() < HANDOVER_TICKS;
        if (!frameStream.times().followsSoundFrame()
                || isInHandover
                || !fields.type().isAdaptive()) {
            framesSinceSid = UNKNOWN;
        } else if (framesSinceSid != UNKNOWN) {
            framesSinceSid++;
        }
        if (!fields.type().isAdaptive()) {
            openingSpeechFrames = UNKNOWN;
            lastClass = FrameClass.NO_DATA;
            return;
        }
        if (fields.type() != type) {
            framesSinceSid = UNKNOWN;
            type = fields.type();
        }
        FrameClass frameClass = fields.speech().frameClass();
        if (frameClass == FrameClass.NO_DATA && mayStandForSpeech(fields)) {
            leadingNoDataFrames = 0;
        }
        checkFirstHangover(tick, frameClass);
        checkSequence(tick, frameClass, fields);
        switch (frameClass) {
            case SID_FIRST -> onSidFirst();
            case SID_UPDATE, SID_BAD -> onUpdate(tick);
            case NO_DATA -> onNoData(tick, fields);
            default -> framesSinceSid = UNKNOWN;
        }
        inPause = frameClass.isSid() || (inPause && frameClass.isEmpty());
    }

    /** The frame, counted from the last SID, in which the next update is due. */
    private int dueFrame() {
        return lastSidWasFirst ? TxDtxHandler.FIRST_UPDATE_FRAMES : TxDtxHandler.UPDATE_PERIOD_FRAMES;
    }

    private int slackFrames() {
        return hasCrossedRadio() ? UPLINK_SLACK_FRAMES : 0;
    }

    private void onSidFirst() {
        // On the radio, a second SID_FIRST follows signalling in a pause. It does not restart the rhythm.
        framesSinceSid = inPause && hasCrossedRadio() ? UNKNOWN : 0;
        lastSidWasFirst = true;
    }

    private void onUpdate(long tick) {
        boolean isEarly = framesSinceSid != UNKNOWN && framesSinceSid < dueFrame() - slackFrames() && !mayUpdateEarly;
        boolean isLate = framesSinceSid > dueFrame() + slackFrames();
        if (isEarly || isLate) {
            report(tick, "SID_UPDATE came as frame " + framesSinceSid);
        }
        hasHadUpdate = true;
        mayUpdateEarly = hasCrossedRadio() && framesSinceSid == UNKNOWN;
        framesSinceSid = 0;
        lastSidWasFirst = false;
    }

    private void onNoData(long tick, FrameFields fields) {
        boolean mayAwaitResync =
                frameStream.isInMode740At8k() && tick - frameStream.times().disturbedTick() < RESYNC_TICKS;
        if (mayStandForSpeech(fields) || mayAwaitResync) {
            framesSinceSid = UNKNOWN;
        } else if (framesSinceSid >= dueFrame() + slackFrames()) {
            onMissingUpdate(tick);
        }
    }

    /**
     * At 8 kbit/s a speech frame has no room for an error report or an order, and gives way to a No_Data frame that
     * has.
     */
    private static boolean mayStandForSpeech(FrameFields fields) {
        if (fields.rate() != Rate.KBPS_8) {
            return false;
        }
        boolean reportsError = fields.get(Control.UFE) == 0 || fields.get(Control.DFE) == 0;
        return reportsError || TimeAlignment.ticks(fields) != 0;
    }

    /**
     * A pause opens with SID_FIRST, and has only one. At 8 kbit/s a short talkspurt can give way to No_Speech frames.
     */
    private void checkSequence(long tick, FrameClass frameClass, FrameFields fields) {
        FrameClass before = lastClass;
        lastClass = frameClass;
        if (hasCrossedRadio() || !frameStream.times().followsSoundFrame() || !frameStream.isDirectionCertain()) {
            return;
        }
        if (frameClass == FrameClass.SID_UPDATE && before == FrameClass.SPEECH_GOOD) {
            frameStream.report(Rule.SID_TIMING, tick, () -> "a pause opened with SID_UPDATE instead of SID_FIRST");
        } else if (frameClass == FrameClass.SID_FIRST && framesSinceSid != UNKNOWN && fields.rate() != Rate.KBPS_8) {
            frameStream.report(Rule.SID_TIMING, tick, () -> "a second SID_FIRST came in one pause");
        }
    }

    /** The radio may lose any update. Only a BTS that has not passed on a single one of many is at fault. */
    private void onMissingUpdate(long tick) {
        missingUpdates++;
        boolean passesNoneOn = !hasHadUpdate && missingUpdates >= MOST_LOST_UPDATES;
        if (!hasCrossedRadio() || passesNoneOn) {
            report(tick, "no SID_UPDATE had come by frame " + framesSinceSid);
        }
        if (hasCrossedRadio() && !hasHadUpdate) {
            // The next one is still due in the same rhythm.
            framesSinceSid -= dueFrame();
            mayUpdateEarly = true;
            lastSidWasFirst = false;
        } else {
            framesSinceSid = UNKNOWN;
        }
    }

    private void report(long tick, String seen) {
        int dueFrame = dueFrame();
        String after = lastSidWasFirst ? "SID_FIRST" : "the last update";
        frameStream.report(
                Rule.SID_TIMING,
                severity(),
                tick,
                () -> seen + " after " + after + ", but is due as frame " + dueFrame);
    }

    private void checkFirstHangover(long tick, FrameClass frameClass) {
        if (openingSpeechFrames == UNKNOWN) {
            return;
        }
        if (!frameStream.times().followsSoundFrame() && openingSpeechFrames > 0) {
            openingSpeechFrames = UNKNOWN;
        } else if (frameClass.isSid()) {
            int count = openingSpeechFrames;
            boolean isStartOfSpeechSeen = leadingNoDataFrames > TxDtxHandler.UPDATE_PERIOD_FRAMES;
            if (frameClass == FrameClass.SID_FIRST && count > 0 && isStartOfSpeechSeen) {
                frameStream.report(
                        Rule.DTX_HANGOVER,
                        severity(),
                        tick,
                        () -> "the call's first SID_FIRST came after " + count
                                + " speech frames instead of at least 7");
            }
            openingSpeechFrames = UNKNOWN;
        } else if (!frameClass.isSpeech() && openingSpeechFrames == 0) {
            leadingNoDataFrames = Math.min(leadingNoDataFrames + 1, 2 * TxDtxHandler.UPDATE_PERIOD_FRAMES);
        } else {
            openingSpeechFrames++;
            if (openingSpeechFrames == TxDtxHandler.HANGOVER_FRAMES) {
                openingSpeechFrames = UNKNOWN;
            }
        }
    }
}
