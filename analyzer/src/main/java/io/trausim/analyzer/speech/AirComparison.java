package io.trausim.analyzer.speech;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import org.jspecify.annotations.Nullable;

/** Counts the speech that went into a radio link and came out, one frame period later, marked as bad or degraded. */
public final class AirComparison {
    private @Nullable Codec enteringCodec;
    private @Nullable Codec codecOnAir;
    private long lostFrames;

    /** Takes the frame that goes into the radio link. A period may pass without one. */
    public void onSent(SpeechFrame frame) {
        enteringCodec =
                frame.frameClass() == FrameClass.SPEECH_GOOD ? frame.mode().codec() : null;
    }

    /**
     * Takes the frame that comes out of the link in each period. FR, EFR and HR also mark as bad the periods in which
     * nothing was sent.
     */
    public void onReceived(SpeechFrame frame) {
        Codec codec = frame.mode().codec();
        boolean harmed = frame.frameClass().isBad() || frame.frameClass() == FrameClass.SPEECH_DEGRADED;
        if (harmed && (codec.isAdaptive() || codec == codecOnAir)) {
            lostFrames++;
        }
        codecOnAir = enteringCodec;
        enteringCodec = null;
    }

    /** Says that the call has ended, so the frames that are on the air will not come out. */
    public void reset() {
        codecOnAir = null;
        enteringCodec = null;
    }

    public long lost() {
        return lostFrames;
    }
}
