package io.trausim.speech.file;

import io.trausim.codec.SpeechFrame;

/**
 * Forwards to where this class has moved.
 *
 * @deprecated use {@link io.trausim.speech.payload.EfrAsAmr}
 */
@Deprecated
public final class EfrAsAmr {
    private EfrAsAmr() {}

    public static SpeechFrame toAmr(SpeechFrame efr, SpeechFrame amr) {
        return io.trausim.speech.payload.EfrAsAmr.toAmr(efr, amr);
    }

    public static void toEfr(SpeechFrame frame) {
        io.trausim.speech.payload.EfrAsAmr.toEfr(frame);
    }
}
