package io.trausim.analyzer.speech;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import org.jspecify.annotations.Nullable;

/** Counts the speech that went into a radio link and came out, one frame period later, marked as bad or degraded. */
public final class AirComparison {
    private @Nullable Codec entering;
    private @Nullable Codec onAir;
    private long lost;

    /** Takes what goes in. A period may pass without it. */
    public void onSent(SpeechFrame frame) {
        entering = frame.frameClass() == FrameClass.SPEECH_GOOD ? frame.mode().codec() : null;
    }

    /** Takes what comes out in each period. FR, EFR and HR also mark as bad the periods in which nothing was sent. */
    public void onReceived(SpeechFrame frame) {
        Codec codec = frame.mode().codec();
        boolean harmed = frame.frameClass().isBad() || frame.frameClass() == FrameClass.SPEECH_DEGRADED;
        lost += harmed && (codec.isAdaptive() || codec == onAir) ? 1 : 0;
        onAir = entering;
        entering = null;
    }

    /** Says that the call has ended, and what was on the air with it. */
    public void reset() {
        onAir = null;
        entering = null;
    }

    public long lost() {
        return lost;
    }
}
