package io.trausim.speech.source;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSource;
import io.trausim.dtx.TxDtxHandler;
import java.util.SplittableRandom;

/** Seeded {@link TestBits} in any codec and mode, in talkspurts and pauses. It opens with a short pause. */
public final class TestSpeech implements SpeechSource {
    private static final int OPENING_PAUSE_FRAMES = 12;

    private final long key;
    private final SplittableRandom random;
    private Codec codec = Codec.AMR;
    private TxDtxHandler handler = new TxDtxHandler(codec);
    private boolean talking;
    private long framesLeft = OPENING_PAUSE_FRAMES;
    private int speechNumber;
    private int sidNumber;

    public TestSpeech(long key) {
        this.key = key;
        random = new SplittableRandom(key);
    }

    /** Talks or keeps silent from now on, for this many frames. */
    public void force(boolean talk, long frames) {
        talking = talk;
        framesLeft = frames;
    }

    @Override
    public void next(Mode mode, boolean dtx, SpeechFrame frame) {
        if (mode.codec() != codec) {
            codec = mode.codec();
            handler = new TxDtxHandler(codec);
        }
        if (framesLeft == 0) {
            force(!talking, talking ? random.nextInt(25, 90) : random.nextInt(10, 120));
        }
        framesLeft--;
        FrameClass frameClass = handler.next(talking, dtx);
        frame.reset(mode, frameClass);
        if (frameClass == FrameClass.SPEECH_GOOD) {
            TestBits.fill(key, speechNumber++, frame);
        } else if (frameClass == FrameClass.SID_UPDATE) {
            if (handler.hasFreshAnalysis()) {
                sidNumber++;
            }
            TestBits.fill(~key, sidNumber, frame);
            if (!codec.isAdaptive()) {
                SidField.apply(frame);
            }
        }
    }

    @Override
    public void synchronise(int nsyncFrames) {
        handler.synchronise(nsyncFrames);
    }
}
