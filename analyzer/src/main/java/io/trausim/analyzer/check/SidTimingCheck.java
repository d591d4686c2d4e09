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
 * late or lost unseen, so there it is given some slack and a breach is a warning. So has the downlink under TFO.
 */
final class SidTimingCheck {
    /** A SID can wait this long behind signalling that leaves no other trace. */
    private static final int UPLINK_SLACK_FRAMES = 3;
    /** Handover synchronisation fills twelve frames with updates. */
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
    private boolean afterFirst;
    private boolean hasHadUpdate;
    private int missingUpdates;
    /** The last update may have been rescheduled, which brings the next one closer. */
    private boolean adrift;

    private int framesSinceSid = UNKNOWN;
    /** The speech frames since the call was seen to start, until its first SID. */
    private int openingFrames = UNKNOWN;
    /** More No_Data frames than any pause has in a row show that speech has not started yet. */
    private int leadingNoData;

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

    void startCall(boolean first, boolean startSeen) {
        openingFrames = first ? 0 : UNKNOWN;
        hasHadUpdate = false;
        missingUpdates = 0;
        leadingNoData = startSeen ? TxDtxHandler.UPDATE_PERIOD_FRAMES + 1 : 0;
        inPause = false;
    }

    void onFrame(long tick, FrameFields fields) {
        boolean handover = frameStream.isUplink() && tick - frameStream.times().jumpTick() < HANDOVER_TICKS;
        if (!frameStream.times().follows() || handover || !fields.type().isAdaptive()) {
            framesSinceSid = UNKNOWN;
        } else if (framesSinceSid != UNKNOWN) {
            framesSinceSid++;
        }
        if (!fields.type().isAdaptive()) {
            openingFrames = UNKNOWN;
            lastClass = FrameClass.NO_DATA;
            return;
        }
        framesSinceSid = fields.type() == type ? framesSinceSid : UNKNOWN;
        type = fields.type();
        FrameClass frameClass = fields.speech().frameClass();
        if (frameClass == FrameClass.NO_DATA && mayStandForSpeech(fields)) {
            leadingNoData = 0;
        }
        checkOpening(tick, frameClass);
        int due = afterFirst ? TxDtxHandler.FIRST_UPDATE_FRAMES : TxDtxHandler.UPDATE_PERIOD_FRAMES;
        checkOrder(tick, frameClass, fields);
        int slack = hasCrossedRadio() ? UPLINK_SLACK_FRAMES : 0;
        switch (frameClass) {
            case SID_FIRST -> {
                // A second one follows signalling in a pause, and does not restart the rhythm.
                framesSinceSid = inPause && hasCrossedRadio() ? UNKNOWN : 0;
                afterFirst = true;
            }
            case SID_UPDATE, SID_BAD -> {
                boolean early = framesSinceSid != UNKNOWN && framesSinceSid < due - slack && !adrift;
                if (early || framesSinceSid > due + slack) {
                    report(tick, "SID_UPDATE came as frame " + framesSinceSid, due);
                }
                hasHadUpdate = true;
                adrift = hasCrossedRadio() && framesSinceSid == UNKNOWN;
                framesSinceSid = 0;
                afterFirst = false;
            }
            case NO_DATA -> {
                if (mayStandForSpeech(fields)
                        || (frameStream.isInUnfindableMode()
                                && tick - frameStream.times().disturbedTick() < RESYNC_TICKS)) {
                    framesSinceSid = UNKNOWN;
                } else if (framesSinceSid >= due + slack) {
                    onMissingUpdate(tick, due);
                }
            }
            default -> framesSinceSid = UNKNOWN;
        }
        inPause = frameClass.isSid() || (inPause && frameClass.isEmpty());
    }

    /**
     * At 8 kbit/s a speech frame has no room for an error report or an order, and gives way to a No_Data frame that
     * has.
     */
    private static boolean mayStandForSpeech(FrameFields fields) {
        return fields.rate() == Rate.KBPS_8
                && (fields.get(Control.UFE) == 0 || fields.get(Control.DFE) == 0 || TimeAlignment.ticks(fields) != 0);
    }

    /**
     * A pause opens with SID_FIRST, and has only one. At 8 kbit/s a short talkspurt can give way to No_Speech frames.
     */
    private void checkOrder(long tick, FrameClass frameClass, FrameFields fields) {
        FrameClass before = lastClass;
        lastClass = frameClass;
        if (hasCrossedRadio() || !frameStream.times().follows() || !frameStream.isDirectionCertain()) {
            return;
        }
        if (frameClass == FrameClass.SID_UPDATE && before == FrameClass.SPEECH_GOOD) {
            frameStream.report(Rule.SID_TIMING, tick, () -> "a pause opened with SID_UPDATE instead of SID_FIRST");
        } else if (frameClass == FrameClass.SID_FIRST && framesSinceSid != UNKNOWN && fields.rate() != Rate.KBPS_8) {
            frameStream.report(Rule.SID_TIMING, tick, () -> "a second SID_FIRST came in one pause");
        }
    }

    /** The radio may lose any update. Only a BTS that has not passed on a single one of many is at fault. */
    private void onMissingUpdate(long tick, int due) {
        missingUpdates++;
        if (!hasCrossedRadio() || (!hasHadUpdate && missingUpdates >= MOST_LOST_UPDATES)) {
            report(tick, "no SID_UPDATE had come by frame " + framesSinceSid, due);
        }
        if (hasCrossedRadio() && !hasHadUpdate) {
            // The next one is still due in the same rhythm.
            framesSinceSid -= due;
            adrift = true;
            afterFirst = false;
        } else {
            framesSinceSid = UNKNOWN;
        }
    }

    private void report(long tick, String seen, int due) {
        String after = afterFirst ? "SID_FIRST" : "the last update";
        frameStream.report(
                Rule.SID_TIMING, severity(), tick, () -> seen + " after " + after + ", but is due as frame " + due);
    }

    private void checkOpening(long tick, FrameClass frameClass) {
        if (openingFrames == UNKNOWN) {
            return;
        }
        if (!frameStream.times().follows() && openingFrames > 0) {
            openingFrames = UNKNOWN;
        } else if (frameClass.isSid()) {
            int count = openingFrames;
            if (frameClass == FrameClass.SID_FIRST && count > 0 && leadingNoData > TxDtxHandler.UPDATE_PERIOD_FRAMES) {
                frameStream.report(
                        Rule.DTX_HANGOVER,
                        severity(),
                        tick,
                        () -> "the call's first SID_FIRST came after " + count
                                + " speech frames instead of at least 7");
            }
            openingFrames = UNKNOWN;
        } else if (!frameClass.isSpeech() && openingFrames == 0) {
            leadingNoData = Math.min(leadingNoData + 1, 2 * TxDtxHandler.UPDATE_PERIOD_FRAMES);
        } else if (++openingFrames == TxDtxHandler.HANGOVER_FRAMES) {
            openingFrames = UNKNOWN;
        }
    }
}
