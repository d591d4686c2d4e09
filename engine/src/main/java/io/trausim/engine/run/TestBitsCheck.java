package io.trausim.engine.run;

import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.codec.AmrHomingFrames;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.frame.Frame;
import io.trausim.speech.source.TestBits;

/**
 * Checks the test speech of another trausim, knowing only the seed. Until one frame has matched, the far end is taken
 * for real equipment with speech of its own, and nothing is counted.
 */
final class TestBitsCheck implements SpeechSink {
    private final long key;
    private final SpeechTally tally;
    private final SpeechFrame expected = new SpeechFrame();
    private int nextNumber;
    private long intactTick;
    /**
     * The frames since the last intact one that were not good speech, any of which the far end's radio may have taken.
     */
    private long otherFrames;

    TestBitsCheck(long key, SpeechTally tally) {
        this.key = key;
        this.tally = tally;
    }

    @Override
    public void accept(SpeechFrame frame) {

        if (frame.frameClass() != FrameClass.SPEECH_GOOD || FillFrames.isFill(frame) || AmrHomingFrames.isOne(frame)) {
            otherFrames++;
            return;
        }
        int number = TestBits.number(key, frame);
        TestBits.fill(key, number, expected.reset(frame.mode(), FrameClass.SPEECH_GOOD));
        if (expected.sameAs(frame)) {
            if (tally.intact() > 0 && number - nextNumber > otherFrames) {
                tally.addLost(intactTick + Frame.TICKS, tally.tick(), number - nextNumber - otherFrames);
            }
            tally.addIntact();
            intactTick = tally.tick();
            nextNumber = number + 1;
            otherFrames = 0;
        } else if (tally.intact() > 0) {
            tally.addDamaged();
            otherFrames++;
        }
    }
}
