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

    /** A bit for the ordinal of each mode that this direction has used or requested in the call. */
    private int modesSeen;

    private int lastRif = -1;

    ModeCheck(FrameStream frameStream, Tfo tfo) {
        this.tfo = tfo;
        this.frameStream = frameStream;
    }

    void onFrame(long tick, FrameFields fields) {
        boolean isOtherCodec = mode != null && mode.codec() != fields.type().codec();
        if (!frameStream.times().followsSoundFrame() || !fields.type().isAdaptive() || isOtherCodec) {
            mode = null;
            request = null;
        }
        if (fields.type() != type) {
            modesSeen = 0;
            type = fields.type();
        }
        if (!fields.type().isAdaptive()) {
            return;
        }
        if (!fields.isRaw()) {
            checkMode(tick, fields);
        }
        Mode cmr = fields.cmr();
        if (cmr != null) {
            checkRequest(tick, cmr);
        }
        lastRif = fields.get(Control.RIF);
        checkClass(tick, fields.speech().frameClass());
    }

    private void checkMode(long tick, FrameFields fields) {
        Mode before = mode;
        Mode now = fields.speech().mode();
        if (before != null && now != before) {
            boolean mustKeepMode = fields.get(Control.RIF) == 1
                    && lastRif == 0
                    && fields.speech().frameClass().isSpeech();
            if (mustKeepMode) {
                frameStream.report(
                        Rule.MODE_CHANGE,
                        tick,
                        () -> "the mode went from " + before + " to " + now + " in a frame with RIF = 1");
            }
            checkStep("mode", before, now, tick);
        }
        mode = now;
        modesSeen |= 1 << now.ordinal();
    }

    private void checkRequest(long tick, Mode cmr) {
        if (request != null && cmr != request) {
            checkStep("CMR", request, cmr, tick);
        }
        request = cmr;
        modesSeen |= 1 << cmr.ordinal();
    }

    private void checkClass(long tick, FrameClass frameClass) {
        boolean comesFromRadio =
                frameClass.isBad() || frameClass == FrameClass.SPEECH_DEGRADED || frameClass == FrameClass.ONSET;
        boolean isSurelyDownlink = !frameStream.isUplink() && frameStream.isDirectionCertain();
        if (comesFromRadio && isSurelyDownlink && !tfo.isEnabled()) {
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
        int lower = Math.min(from.ordinal(), to.ordinal());
        int higher = Math.max(from.ordinal(), to.ordinal());
        int modesBetween = (1 << higher) - (1 << (lower + 1));
        if (frameStream.isUplink() && (modesSeen & modesBetween) != 0) {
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
