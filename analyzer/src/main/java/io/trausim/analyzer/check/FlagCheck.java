package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.SidField;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import java.util.List;

/** The TAF, SID and SP flags of FR, EFR and HR. */
final class FlagCheck {
    private static final int TAF_PERIOD_FRAMES = 24;
    private static final List<String> SID_CLASSES = List.of("speech", "an invalid SID", "a valid SID");

    private static final int UNKNOWN = -1;

    private final FrameStream frameStream;
    private int framesSinceTaf = UNKNOWN;

    FlagCheck(FrameStream frameStream) {
        this.frameStream = frameStream;
    }

    void onFrame(long tick, FrameFields fields) {
        checkTaf(tick, fields);
        boolean hasSidFlags = fields.type().codec() != null && !fields.type().isAdaptive();
        // A bad frame's payload is whatever the BTS had in its buffer.
        if (hasSidFlags && fields.get(Control.BFI) != 1) {
            checkSidFlags(tick, fields);
        }
    }

    private void checkSidFlags(long tick, FrameFields fields) {
        int found = SidField.classify(fields.speech());
        int flagged = flaggedClass(fields);
        // HR has no agreed limits for an invalid SID, and SP has no value for one. There an invalid SID fits either
        // class.
        boolean knowsInvalidSid = fields.has(Control.SID) && fields.type() != FrameType.HR;
        boolean eitherIsInvalidSid = found == SidField.INVALID || flagged == SidField.INVALID;
        if (found != flagged && (knowsInvalidSid || !eitherIsInvalidSid)) {
            // Real BTSs open a call with one frame of zeros that is not marked as bad.
            frameStream.report(
                    Rule.SID_FLAG,
                    frameStream.times().followsSoundFrame() ? Severity.ERROR : Severity.WARNING,
                    tick,
                    () -> "the flags say " + SID_CLASSES.get(flagged) + " but the payload is "
                            + SID_CLASSES.get(found));
        }
    }

    /** The class of {@link SidField} that the SID flags of an uplink frame give, or the SP flag of a downlink frame. */
    private static int flaggedClass(FrameFields fields) {
        if (fields.has(Control.SID)) {
            return fields.get(Control.SID);
        }
        return fields.get(Control.SP) == 1 ? SidField.SPEECH : SidField.VALID;
    }

    private void checkTaf(long tick, FrameFields fields) {
        // At 8 kbit/s only bad frames have room for TAF.
        boolean showsEveryTaf = fields.has(Control.TAF) && fields.rate() != Rate.KBPS_8;
        if (!showsEveryTaf || !frameStream.times().followsInPlace()) {
            framesSinceTaf = UNKNOWN;
        } else if (framesSinceTaf != UNKNOWN) {
            framesSinceTaf++;
        }
        if (fields.get(Control.TAF) == 1) {
            boolean isMiddleOfHrPeriod = fields.type() == FrameType.HR && framesSinceTaf == TAF_PERIOD_FRAMES / 2;
            if (framesSinceTaf != UNKNOWN && framesSinceTaf != TAF_PERIOD_FRAMES && !isMiddleOfHrPeriod) {
                reportTaf(tick, "set", framesSinceTaf);
            }
            framesSinceTaf = 0;
        } else if (framesSinceTaf == TAF_PERIOD_FRAMES) {
            reportTaf(tick, "not set", framesSinceTaf);
            framesSinceTaf = UNKNOWN;
        }
    }

    private void reportTaf(long tick, String state, int frames) {
        frameStream.report(
                Rule.TAF_SPACING,
                tick,
                () -> "TAF was " + state + " in frame " + frames + " after the last; it belongs in every 24th");
    }
}
