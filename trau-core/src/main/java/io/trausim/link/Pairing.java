package io.trausim.link;

import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.Arrays;

/**
 * Pairs the frames of channel a with those of channel b by their counter. Either may be up to 15 frames late; frames of
 * channel a wait, in order, until theirs has come or can no longer come.
 */
final class Pairing {
    private static final int DEPTH = 16;

    private final FrameListener listener;
    private final ReceivedFrame[] waiting = new ReceivedFrame[DEPTH + 1];
    private final Frame[] extensions = new Frame[DEPTH];
    private int head;
    private int size;
    private long extensionCount;
    /** The first extension that is not used up. */
    private long firstUnused;

    private int framesSinceExtension;

    Pairing(FrameListener listener) {
        this.listener = listener;
        Arrays.setAll(waiting, i -> new ReceivedFrame());
        Arrays.setAll(extensions, i -> new Frame());
    }

    /** The place into which the next frame of channel a is to be decoded, before {@link #add}. */
    ReceivedFrame vacant() {
        return waiting[(head + size) % waiting.length];
    }

    void add() {
        size++;
        framesSinceExtension = Math.min(framesSinceExtension + 1, DEPTH + 1);
        release(DEPTH);
    }

    void addExtension(Frame extension) {
        extensions[(int) (extensionCount++ % DEPTH)].copyFrom(extension);
        firstUnused = Math.max(firstUnused, extensionCount - DEPTH);
        framesSinceExtension = 0;
        release(DEPTH);
    }

    /** Delivers what is complete, and gives up on the oldest until no more than {@code most} frames wait. */
    void release(int most) {
        while (size > 0) {
            ReceivedFrame frame = waiting[head];
            boolean needed = Extensions.isNeeded(frame.fields());
            long match = needed ? find(frame) : -1;
            if (needed && match < 0 && size <= most && !isOvertaken()) {
                return;
            }
            frame.paired = match >= 0;
            if (frame.paired) {
                frame.extension.copyFrom(extensions[(int) (match % DEPTH)]);
                firstUnused = match + 1;
            }
            boolean hasChannelB = extensionCount > 0 && framesSinceExtension <= DEPTH;
            if (needed || (hasChannelB && frame.fields().type() == FrameType.AMR_WB)) {
                Extensions.decode(frame.extension(), frame.fields());
            }
            head = (head + 1) % waiting.length;
            size--;
            listener.onFrame(frame);
        }
    }

    /** Whether a later frame's extension is here, so that the oldest frame's will not come. */
    private boolean isOvertaken() {
        for (int i = 1; i < size; i++) {
            ReceivedFrame later = waiting[(head + i) % waiting.length];
            if (Extensions.isNeeded(later.fields()) && !later.fields().isDamaged() && find(later) >= 0) {
                return true;
            }
        }
        return false;
    }

    private long find(ReceivedFrame frame) {
        for (long i = firstUnused; i < extensionCount; i++) {
            if (Extensions.matches(frame.fields(), extensions[(int) (i % DEPTH)])) {
                return i;
            }
        }
        return -1;
    }
}
