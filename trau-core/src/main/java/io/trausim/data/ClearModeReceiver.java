package io.trausim.data;

import io.trausim.frame.Direction;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Finds V.110 or A-TRAU frames in the octets of a 64 kbit/s channel, at any offset and fed in pieces of any size. */
public final class ClearModeReceiver {
    private static final int WINDOW_BITS = 64 * DataBlock.WORDS;
    private static final int BAD_FRAMES_TO_LOSE = 3;

    /** With more wrong sync bits than this, what is where a frame was due is taken for an idle frame. */
    private static final int TOLERANCE = 2;

    /** Frames that nobody takes are dropped beyond this many. */
    private static final int MOST_HELD = 16;

    private final DataFormat format;
    private final Direction direction;
    private final int frameBits;
    private final long[] window = new long[DataBlock.WORDS];

    /** The frames found. A V.110 frame is the first of its block. */
    private final Deque<DataBlock> found = new ArrayDeque<>();

    private final Deque<DataBlock> spare = new ArrayDeque<>();
    private long bitsSinceFrame;
    private int badFrames = BAD_FRAMES_TO_LOSE;
    private long soundOctets;

    /** Creates a receiver of the frames that a format has on the network side. */
    public ClearModeReceiver(DataFormat format, Direction direction) {
        this.format = format;
        this.direction = direction;
        frameBits = format.v110Frames() == 0 ? WINDOW_BITS : V110.FRAME_BITS;
        Arrays.fill(window, -1L);
    }

    public void feed(byte[] octets, int offset, int count) {
        for (int i = offset; i < offset + count; i++) {
            for (int bit = 0; bit < format.bitsPerOctet(); bit++) {
                shiftIn(octets[i] >> (7 - bit) & 1);
            }
        }
    }

    /** Neither kind of frame can be imitated by its data, so a flawless pattern is believed at once. */
    private void shiftIn(int bit) {
        for (int i = 0; i < window.length; i++) {
            window[i] = window[i] << 1 | (i + 1 < window.length ? window[i + 1] >>> 63 : bit);
        }
        int errors =
                frameBits == WINDOW_BITS ? ATrau.syncErrors(window) : V110.syncErrors(window, WINDOW_BITS - frameBits);
        boolean due = ++bitsSinceFrame == frameBits && badFrames < BAD_FRAMES_TO_LOSE;
        if (errors == 0 || due) {
            boolean sound = take(errors) && errors == 0;
            soundOctets = sound ? (due ? soundOctets : 0) + frameBits / format.bitsPerOctet() : 0;
            badFrames = errors == 0 ? 0 : badFrames + 1;
            bitsSinceFrame = 0;
        }
    }

    private boolean take(int errors) {
        if (found.size() == MOST_HELD) {
            spare.push(found.removeFirst());
        }
        DataBlock block = spare.isEmpty() ? new DataBlock() : spare.pop();
        found.addLast(block.reset(format));
        if (errors > TOLERANCE) {
            return false;
        }
        if (frameBits == WINDOW_BITS) {
            return ATrau.read(window, direction, block);
        }
        block.bits[0] = V110.read(window, WINDOW_BITS - frameBits);
        return true;
    }

    /** The octets that its latest unbroken row of sound frames fills. */
    public long soundOctets() {
        return soundOctets;
    }

    /** Gives the next 20 ms, and returns false if they have not all come yet. */
    public boolean poll(DataBlock block) {
        if (found.size() < Math.max(1, format.v110Frames())) {
            return false;
        }
        block.copyFrom(found.getFirst());
        for (int i = 0; i < Math.max(1, format.v110Frames()); i++) {
            block.bits[i] = found.getFirst().bits[0];
            spare.push(found.removeFirst());
        }
        return true;
    }
}
