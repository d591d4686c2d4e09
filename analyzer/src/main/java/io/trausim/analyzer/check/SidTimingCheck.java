package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.leg.Leg;
import io.trausim.codec.FrameClass;
import io.trausim.dtx.TxDtxHandler;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;

/**
 * The rhythm of an AMR pause (TS 26.093 A.5.1.1). The uplink has crossed the radio, where a SID can be stolen, sent
 * late or lost unseen, so there it is given some slack and a breach is a warning.
 */
final class SidTimingCheck {
    /** A SID can wait this long behind signalling that leaves no other trace. */
    private static final int UPLINK_SLACK_FRAMES = 3;
    /** Handover synchronisation fills twelve frames with updates. */
    private static final int HANDOVER_TICKS = 24 * Frame.TICKS;

    private static final int UNKNOWN = -1;

    private final Leg leg;
    private boolean inPause;
    private boolean afterFirst;
    /** The last update may have been rescheduled, which brings the next one closer. */
    private boolean adrift;

    private int framesSinceSid = UNKNOWN;
    /** The speech frames since the call was seen to start, until its first SID. */
    private int openingFrames = UNKNOWN;
    /** More No_Data frames than any pause has in a row show that speech has not started yet. */
    private int leadingNoData;

    SidTimingCheck(Leg leg) {
        this.leg = leg;
    }

    void startCall(boolean first, boolean startSeen) {
        openingFrames = first ? 0 : UNKNOWN;
        leadingNoData = startSeen ? TxDtxHandler.UPDATE_PERIOD_FRAMES + 1 : 0;
        inPause = false;
    }

    void onFrame(long tick, FrameFields fields) {
        boolean handover = leg.isUplink() && tick - leg.jumpTick() < HANDOVER_TICKS;
        if (!leg.follows() || handover || !fields.type().isAdaptive()) {
            framesSinceSid = UNKNOWN;
        } else if (framesSinceSid != UNKNOWN) {
            framesSinceSid++;
        }
        if (!fields.type().isAdaptive()) {
            openingFrames = UNKNOWN;
            return;
        }
        FrameClass frameClass = fields.speech().frameClass();
        checkOpening(tick, frameClass);
        int due = afterFirst ? TxDtxHandler.FIRST_UPDATE_FRAMES : TxDtxHandler.UPDATE_PERIOD_FRAMES;
        int slack = leg.isUplink() ? UPLINK_SLACK_FRAMES : 0;
        switch (frameClass) {
            case SID_FIRST -> {
                // A second one follows signalling in a pause, and does not restart the rhythm.
                framesSinceSid = inPause && leg.isUplink() ? UNKNOWN : 0;
                afterFirst = true;
            }
            case SID_UPDATE, SID_BAD -> {
                boolean early = framesSinceSid != UNKNOWN && framesSinceSid < due - slack && !adrift;
                if (early || framesSinceSid > due + slack) {
                    report(tick, "SID_UPDATE came as frame " + framesSinceSid, due);
                }
                adrift = leg.isUplink() && framesSinceSid == UNKNOWN;
                framesSinceSid = 0;
                afterFirst = false;
            }
            case NO_DATA -> {
                if (framesSinceSid >= due + slack) {
                    report(tick, "no SID_UPDATE had come by frame " + framesSinceSid, due);
                    framesSinceSid = UNKNOWN;
                }
            }
            default -> framesSinceSid = UNKNOWN;
        }
        inPause = frameClass.isSid() || (inPause && frameClass.isEmpty());
    }

    private void report(long tick, String seen, int due) {
        String after = afterFirst ? "SID_FIRST" : "the last update";
        leg.report(
                Rule.SID_TIMING,
                leg.isUplink() ? Severity.WARNING : Severity.ERROR,
                tick,
                () -> seen + " after " + after + ", but is due as frame " + due);
    }

    private void checkOpening(long tick, FrameClass frameClass) {
        if (openingFrames == UNKNOWN) {
            return;
        }
        if (!leg.follows() && openingFrames > 0) {
            openingFrames = UNKNOWN;
        } else if (frameClass.isSid()) {
            int count = openingFrames;
            if (frameClass == FrameClass.SID_FIRST && count > 0 && leadingNoData > TxDtxHandler.UPDATE_PERIOD_FRAMES) {
                leg.report(
                        Rule.DTX_HANGOVER,
                        leg.isUplink() ? Severity.WARNING : Severity.ERROR,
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
