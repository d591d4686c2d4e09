package io.trausim.trau;

import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;

/** Keeps what is unfit for a mobile out of the downlink. Without TFO nothing there may be marked as bad. */
final class DownlinkFill {
    private final SpeechFrame lastSid = new SpeechFrame();
    private boolean inPause;
    private long filledFrames;

    /**
     * Replaces a frame if it must. FR, EFR and HR get the last SID again in a pause, and otherwise their fill frame.
     */
    void apply(SpeechFrame frame, boolean dtx) {
        FrameClass frameClass = frame.frameClass();
        if (frameClass == FrameClass.SPEECH_DEGRADED) {
            frame.reclassify(FrameClass.SPEECH_GOOD);
        }
        Mode mode = frame.mode();
        boolean unusable = frameClass.isBad() || frameClass.isEmpty();
        if (mode.codec().isAdaptive()) {
            filledFrames += frameClass.isBad() ? 1 : 0;
            if (unusable) {
                frame.reset(mode, FrameClass.NO_DATA);
            }
        } else if (unusable && inPause && dtx && lastSid.mode() == mode) {
            frame.copyFrom(lastSid);
        } else if (unusable || (frameClass.isSid() && !dtx)) {
            FillFrames.fill(mode, frame);
            filledFrames++;
        } else {
            inPause = frameClass.isSid();
            lastSid.copyFrom(frame);
        }
    }

    long filledFrames() {
        return filledFrames;
    }
}
