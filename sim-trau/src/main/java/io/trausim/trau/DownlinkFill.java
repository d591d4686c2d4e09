package io.trausim.trau;

import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;

/** Keeps what is unfit for a mobile out of the downlink. Without TFO nothing there may be marked as bad. */
final class DownlinkFill {
    private final SpeechFrame lastUsableFrame = new SpeechFrame();
    private boolean inPause;
    private long filledFrames;

    /**
     * Replaces a frame that is unfit. AMR gets No_Data. FR, EFR and HR get the last SID again in a pause, and otherwise
     * their fill frame.
     */
    void apply(SpeechFrame frame, boolean dtx) {
        FrameClass frameClass = frame.frameClass();
        if (frameClass == FrameClass.SPEECH_DEGRADED) {
            frame.reclassify(FrameClass.SPEECH_GOOD);
        }
        Mode mode = frame.mode();
        boolean unusable = frameClass.isBad() || frameClass.isEmpty();
        boolean mayRepeatSid = inPause && dtx && lastUsableFrame.mode() == mode;
        if (mode.codec().isAdaptive()) {
            if (frameClass.isBad()) {
                filledFrames++;
            }
            if (unusable) {
                frame.reset(mode, FrameClass.NO_DATA);
            }
        } else if (unusable && mayRepeatSid) {
            frame.copyFrom(lastUsableFrame);
        } else if (unusable || (frameClass.isSid() && !dtx)) {
            FillFrames.fill(mode, frame);
            filledFrames++;
        } else {
            inPause = frameClass.isSid();
            lastUsableFrame.copyFrom(frame);
        }
    }

    long filledFrames() {
        return filledFrames;
    }
}
