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
    private long passed;
    private long end;

    FrameWindow(SpeechSink sink, Repairs repairs) {
        this.sink = sink;
        this.repairs = repairs;
    }

    /**
     * Whether frames that start within the window say again what it has (RFC 4867 3.7.1). A copy may be in a lower
     * mode, so several frames that end in a new one are taken for that without being compared.
     */
    boolean isRepeatedBy(long first, List<SpeechFrame> frames) {
        if (first < passed) {
            return false;
        }
        if (frames.size() > 1 && first + frames.size() > end) {
            return true;
        }
        SpeechFrame held = slots[(int) (first % FRAMES)];
        return held == null || held.sameAs(frames.get(0));
    }

    void put(long number, SpeechFrame frame) {
        if (end == 0) {
            gap.reset(frame.mode(), FrameClass.NO_DATA);
        }
        passUpTo(number + 1 - FRAMES);
        SpeechFrame held = number < passed ? frame : slots[(int) (number % FRAMES)];
        boolean fillsGap = held == null
                || (held.frameClass().isEmpty() && !frame.frameClass().isEmpty());
        if (number < end && !frame.frameClass().isEmpty()) {
            repairs.add(fillsGap ? Repairs.Kind.RECOVERED : Repairs.Kind.REDUNDANT);
        }
        if (number >= passed
                && (fillsGap
                        || (held != null
                                && held.frameClass().isBad()
                                && !frame.frameClass().isEmpty()))) {
            slots[(int) (number % FRAMES)] = frame;
        }
        end = Math.max(end, number + 1);
    }

    void finish() {
        passUpTo(end);
    }

    private void passUpTo(long number) {
        for (; passed < number; passed++) {
            SpeechFrame frame = slots[(int) (passed % FRAMES)];
            slots[(int) (passed % FRAMES)] = null;
            sink.accept(frame == null ? gap : frame);
            if (frame != null) {
                gap.reset(frame.mode(), FrameClass.NO_DATA);
            }
        }
    }
}
