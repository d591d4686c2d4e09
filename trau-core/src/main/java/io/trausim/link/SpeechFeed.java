package io.trausim.link;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSource;

/**
 * Takes speech from a source so that its mode changes only in frames with RIF = 0, the ones that carry a CMI. A source
 * that changes mode of its own accord in the other phase has that frame held back behind one No_Data frame.
 */
public final class SpeechFeed {
    private final SpeechSource source;
    private final SpeechFrame held = new SpeechFrame();
    private Mode mode = Mode.AMR_4_75;
    private boolean started;
    private boolean holding;
    private boolean hasSpoken;
    private boolean resumes;

    public SpeechFeed(SpeechSource source) {
        this.source = source;
    }

    /** Produces the speech for a frame, or No_Data while the end is not {@code speaking} yet. */
    public void next(boolean speaking, int rif, Mode wanted, boolean dtx, SpeechFrame frame) {
        boolean newCodec = !started || wanted.codec() != mode.codec();
        if (newCodec) {
            started = true;
            mode = wanted;
            holding = false;
        }
        if (!speaking) {
            holding = false;
            resumes = hasSpoken;
        }
        boolean waitsForCmiFrame = newCodec && rif == 1 && wanted.codec().isAdaptive();
        if (!speaking || waitsForCmiFrame) {
            if (rif == 0) {
                mode = wanted;
            }
            frame.reset(mode, FrameClass.NO_DATA);
            return;
        }
        if (holding) {
            frame.copyFrom(held);
            holding = false;
        } else {
            // One frame without DTX starts the source's hangover afresh, as the reset of a codec does for each call.
            source.next(rif == 0 ? wanted : mode, dtx && !resumes, frame);
            hasSpoken = true;
            resumes = false;
        }
        if (rif == 1 && frame.mode() != mode && frame.frameClass().isSpeech()) {
            holding = true;
            held.copyFrom(frame);
            frame.reset(mode, FrameClass.NO_DATA);
        }
        mode = frame.mode();
    }
}
