package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import org.jspecify.annotations.Nullable;

/** When and by how much the mode of one direction changes. */
final class ModeCheck {
    private final FrameStream frameStream;
    private final Tfo tfo;
    private @Nullable Mode mode;
    private @Nullable Mode request;
    private FrameType type = FrameType.UNKNOWN;
    private int modesSeen;
    private int lastRif = -1;

    ModeCheck(FrameStream frameStream, Tfo tfo) {
        this.tfo = tfo;
        this.frameStream = frameStream;
    }

    void onFrame(long tick, FrameFields fields) {
        if (!frameStream.times().follows()
                || !fields.type().isAdaptive()
                || (mode != null && mode.codec() != fields.type().codec())) {
            mode = null;
            request = null;
        }
        modesSeen = fields.type() == type ? modesSeen : 0;
        type = fields.type();
        if (!fields.type().isAdaptive()) {
            return;
        }
        int rif = fields.get(Control.RIF);
        FrameClass frameClass = fields.speech().frameClass();
        Mode now = fields.isRaw() ? null : fields.speech().mode();
        if (now != null && mode != null && now != mode) {
            Mode before = mode;
            if (rif == 1 && lastRif == 0 && frameClass.isSpeech()) {
                frameStream.report(
                        Rule.MODE_CHANGE,
                        tick,
                        () -> "the mode went from " + before + " to " + now + " in a frame with RIF = 1");
            }
            checkStep("mode", before, now, tick);
        }
        if (now != null) {
            mode = now;
            modesSeen |= 1 << now.ordinal();
        }
        Mode cmr = fields.cmr();
        if (cmr != null) {
            if (request != null && cmr != request) {
                checkStep("CMR", request, cmr, tick);
            }
            request = cmr;
            modesSeen |= 1 << cmr.ordinal();
        }
        lastRif = rif;
        boolean fromRadio =
                frameClass.isBad() || frameClass == FrameClass.SPEECH_DEGRADED || frameClass == FrameClass.ONSET;
        if (fromRadio && !frameStream.isUplink() && frameStream.isDirectionCertain() && !tfo.isEnabled()) {
            frameStream.report(
                    Rule.DOWNLINK_CLASS,
                    tfo.isUnknown() ? Severity.WARNING : Severity.ERROR,
                    tick,
                    () -> frameClass + " is allowed in the downlink only under TFO");
        }
    }

    /**
     * The BTS does the stepping, as only it knows the active set. A mode that it has used or requested must be in that
     * set.
     */
    private void checkStep(String what, Mode from, Mode to, long tick) {
        int between = (1 << Math.max(from.ordinal(), to.ordinal())) - (2 << Math.min(from.ordinal(), to.ordinal()));
        if (frameStream.isUplink() && (modesSeen & between) != 0) {
            frameStream.report(
                    Rule.MODE_STEP,
                    tick,
                    () -> "the " + what + " went from " + from + " to " + to + ", passing over a mode in use");
        }
    }

    void startCall() {
        modesSeen = 0;
    }
}
