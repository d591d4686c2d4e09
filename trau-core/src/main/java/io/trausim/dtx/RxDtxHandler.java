package io.trausim.dtx;

import io.trausim.codec.FrameClass;

/** The receiver's two modes, SPEECH and COMFORT_NOISE, and what each does with a frame (TS 26.093 A.6.1.2). */
public final class RxDtxHandler {
    /** What the speech decoder is to do for a frame period. */
    public enum Action {
        DECODE_SPEECH,
        /** A speech frame has been lost or harmed: substitute and mute. */
        CONCEAL,
        UPDATE_COMFORT_NOISE,
        CONTINUE_COMFORT_NOISE
    }

    private boolean comfortNoise;

    /** Creates a handler in mode SPEECH. */
    public RxDtxHandler() {}

    /** Whether the handler is in mode COMFORT_NOISE. */
    public boolean isInComfortNoise() {
        return comfortNoise;
    }

    /** Takes the next frame's class. */
    public Action next(FrameClass frameClass) {
        if (frameClass.isSid()) {
            comfortNoise = true;
        } else if (frameClass == FrameClass.SPEECH_GOOD || frameClass == FrameClass.SPEECH_DEGRADED) {
            comfortNoise = false;
        }
        if (comfortNoise) {
            return frameClass == FrameClass.SID_UPDATE ? Action.UPDATE_COMFORT_NOISE : Action.CONTINUE_COMFORT_NOISE;
        }
        return frameClass == FrameClass.SPEECH_GOOD ? Action.DECODE_SPEECH : Action.CONCEAL;
    }
}
