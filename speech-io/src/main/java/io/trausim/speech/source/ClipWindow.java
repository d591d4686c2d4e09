package io.trausim.speech.source;

import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import org.jspecify.annotations.Nullable;

/** Passes on what is received from the moment that the far end starts to speak, and no longer than its clip lasts. */
public final class ClipWindow implements SpeechSink {
    private final SpeechSink sink;
    private final SpeechFrame lastEmpty = new SpeechFrame();
    private final int leadingEmptyFrames;
    private long framesLeft;
    private boolean open;

    /** Creates a window for a clip, or an endless one if what the far end sends is not known. */
    public ClipWindow(@Nullable Clip clip, SpeechSink sink) {
        this.sink = sink;
        leadingEmptyFrames = clip == null ? 0 : clip.leadingEmptyFrames();
        framesLeft = clip == null ? Long.MAX_VALUE : clip.frameCount();
    }

    /** Whether a frame is one that an end sends when it has nothing to say. */
    static boolean isEmpty(SpeechFrame frame) {
        return frame.frameClass().isEmpty() || frame.frameClass().isBad() || FillFrames.isFill(frame);
    }

    /** Whether the whole clip has passed. */
    public boolean isClosed() {
        return framesLeft == 0;
    }

    @Override
    public void accept(SpeechFrame frame) {
        if (!open && isEmpty(frame)) {
            lastEmpty.copyFrom(frame);
            return;
        }
        if (!open) {
            open = true;
            if (lastEmpty.frameClass().isEmpty()) {
                lastEmpty.reset(frame.mode(), FrameClass.NO_DATA);
            }
            for (int i = 0; i < leadingEmptyFrames; i++) {
                pass(lastEmpty);
            }
        }
        pass(frame);
    }

    private void pass(SpeechFrame frame) {
        if (framesLeft > 0) {
            framesLeft--;
            sink.accept(frame);
        }
    }
}
