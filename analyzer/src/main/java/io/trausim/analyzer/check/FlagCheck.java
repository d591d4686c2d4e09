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

    private final FrameStream frameStream;
    private int framesSinceTaf = -1;

    FlagCheck(FrameStream frameStream) {
        this.frameStream = frameStream;
    }

    void onFrame(long tick, FrameFields fields) {
        checkTaf(tick, fields);
        // A bad frame's payload is whatever the BTS had in its buffer.
        if (fields.type().codec() == null || fields.type().isAdaptive() || fields.get(Control.BFI) == 1) {
            return;
        }
        int found = SidField.classify(fields.speech());
        int flagged = fields.has(Control.SID) ? fields.get(Control.SID) : SidField.VALID * (1 - fields.get(Control.SP));
        // HR has no agreed limits for an invalid SID, and SP has no value for one.
        boolean exact = fields.has(Control.SID) && fields.type() != FrameType.HR;
        if (exact ? found != flagged : Math.abs(found - flagged) == SidField.VALID) {
            // Real BTSs open a call with one frame of zeros that is not marked as bad.
            frameStream.report(
                    Rule.SID_FLAG,
                    frameStream.times().follows() ? Severity.ERROR : Severity.WARNING,
                    tick,
                    () -> "the flags say " + SID_CLASSES.get(flagged) + " but the payload is "
                            + SID_CLASSES.get(found));
        }
    }

    private void checkTaf(long tick, FrameFields fields) {
        if (!frameStream.times().follows()
                || frameStream.times().shiftTicks() != 0
                || !fields.has(Control.TAF)
                || fields.rate() == Rate.KBPS_8) {
            framesSinceTaf = -1;
        } else if (framesSinceTaf >= 0) {
            framesSinceTaf++;
        }
        int frames = framesSinceTaf;
        boolean due = frames == TAF_PERIOD_FRAMES;
        // HR may mark the middle of the period too.
        boolean allowed = frames < 0 || due || (fields.type() == FrameType.HR && frames == TAF_PERIOD_FRAMES / 2);
        boolean set = fields.get(Control.TAF) == 1;
        if (set ? !allowed : due) {
            frameStream.report(
                    Rule.TAF_SPACING,
                    tick,
                    () -> "TAF was " + (set ? "set" : "not set") + " in frame " + frames
                            + " after the last; it belongs in every 24th");
        }
        framesSinceTaf = set ? 0 : due ? -1 : frames;
    }
}
