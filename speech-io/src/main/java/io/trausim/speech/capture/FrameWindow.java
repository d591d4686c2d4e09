package io.trausim.speech.capture;

import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds the last second of a stream's frames, in which a later packet may still fill a gap, and passes on the rest. */
final class FrameWindow {
    private static final int FRAMES = 64;

    private final @Nullable SpeechFrame[] slots = new SpeechFrame[FRAMES];
    private final SpeechFrame gap = new SpeechFrame();
    private final SpeechSink sink;
    private final Repairs repairs;
    private long passedFrames;
    private long endFrame;

    FrameWindow(SpeechSink sink, Repairs repairs) {
        this.sink = sink;
        this.repairs = repairs;
    }

    /**
     * Whether a packet repeats frames that the window holds (RFC 4867 3.7.1). A repeated frame may be in a lower mode,
     * so a packet whose last frame is new counts as a repetition without being compared.
     */
    boolean isRepeatedBy(long first, List<SpeechFrame> frames) {
        if (first < passedFrames) {
            return false;
        }
        if (frames.size() > 1 && first + frames.size() > endFrame) {
            return true;
        }
        SpeechFrame held = slots[(int) (first % FRAMES)];
        return held == null || held.sameAs(frames.get(0));
    }

    void put(long number, SpeechFrame frame) {
        if (endFrame == 0) {
            gap.reset(frame.mode(), FrameClass.NO_DATA);
        }
        passUpTo(number + 1 - FRAMES);
        boolean hasContent = !frame.frameClass().isEmpty();
        boolean isTooLate = number < passedFrames;
        SpeechFrame held = isTooLate ? frame : slots[(int) (number % FRAMES)];
        boolean fillsGap = held == null || (held.frameClass().isEmpty() && hasContent);
        boolean replacesBadFrame = held != null && held.frameClass().isBad() && hasContent;
        if (number < endFrame && hasContent) {
            repairs.add(fillsGap ? Repairs.Kind.RECOVERED : Repairs.Kind.REDUNDANT);
        }
        if (!isTooLate && (fillsGap || replacesBadFrame)) {
            slots[(int) (number % FRAMES)] = frame;
        }
        endFrame = Math.max(endFrame, number + 1);
    }

    void finish() {
        passUpTo(endFrame);
    }

    private void passUpTo(long number) {
        for (; passedFrames < number; passedFrames++) {
            SpeechFrame frame = slots[(int) (passedFrames % FRAMES)];
            slots[(int) (passedFrames % FRAMES)] = null;
            sink.accept(frame == null ? gap : frame);
            if (frame != null) {
                gap.reset(frame.mode(), FrameClass.NO_DATA);
            }
        }
    }
}
