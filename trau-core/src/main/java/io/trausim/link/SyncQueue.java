package io.trausim.link;

import io.trausim.frame.Frame;
import io.trausim.sync.Background;
import io.trausim.sync.FrameSync;
import io.trausim.sync.SyncListener;
import java.util.Arrays;
import java.util.List;

/**
 * Holds what {@link FrameSync} finds until its time has come, so that a sender never acts on the future. There is
 * seldom more than one entry, and they lie in one short array: among thousands of calls, each object is a cache miss.
 */
final class SyncQueue implements SyncListener {
    private enum Kind {
        FRAME,
        MISS,
        LOSS,
        BACKGROUND
    }

    private static final List<Kind> KINDS = List.of(Kind.values());
    private static final List<Background> BACKGROUNDS = List.of(Background.values());

    /** The words of an entry. The first has its kind, and above that the frame's length or the background. */
    private static final int HEAD = 0;

    private static final int START_BIT = 1;
    private static final int KNOWN_AT_BIT = 2;
    private static final int FRAME = 3;
    private static final int FRAME_WORDS = Frame.BITS_16K / 64;
    private static final int ENTRY_WORDS = FRAME + FRAME_WORDS;

    private final Frame released = new Frame();
    private long[] words = new long[2 * ENTRY_WORDS];
    private int first;
    private int end;

    @Override
    public void onFrame(Frame frame, long startBit, long knownAtBit) {
        int entry = add(Kind.FRAME, frame.bitCount(), startBit, knownAtBit);
        System.arraycopy(frame.words(), 0, words, entry + FRAME, FRAME_WORDS);
    }

    @Override
    public void onMiss(long startBit, long knownAtBit) {
        add(Kind.MISS, 0, startBit, knownAtBit);
    }

    @Override
    public void onLoss(Background background, long startBit, long knownAtBit) {
        add(Kind.LOSS, background.ordinal(), startBit, knownAtBit);
    }

    @Override
    public void onBackground(Background background, long startBit, long knownAtBit) {
        add(Kind.BACKGROUND, background.ordinal(), startBit, knownAtBit);
    }

    /** Passes on everything that was known once {@code bit} bits had arrived. */
    void release(long bit, SyncListener listener) {
        while (first < end && words[first + KNOWN_AT_BIT] <= bit) {
            int entry = first;
            first += ENTRY_WORDS;
            int detail = (int) (words[entry + HEAD] >>> Integer.SIZE);
            long startBit = words[entry + START_BIT];
            long knownAtBit = words[entry + KNOWN_AT_BIT];
            switch (KINDS.get((int) words[entry + HEAD])) {
                case FRAME -> listener.onFrame(frameOf(entry, detail), startBit, knownAtBit);
                case MISS -> listener.onMiss(startBit, knownAtBit);
                case LOSS -> listener.onLoss(BACKGROUNDS.get(detail), startBit, knownAtBit);
                case BACKGROUND -> listener.onBackground(BACKGROUNDS.get(detail), startBit, knownAtBit);
            }
        }
    }

    private Frame frameOf(int entry, int bitCount) {
        released.setBitCount(bitCount);
        System.arraycopy(words, entry + FRAME, released.words(), 0, FRAME_WORDS);
        return released;
    }

    private int add(Kind kind, int detail, long startBit, long knownAtBit) {
        if (end == words.length) {
            makeRoom();
        }
        int entry = end;
        end += ENTRY_WORDS;
        words[entry + HEAD] = (long) detail << Integer.SIZE | kind.ordinal();
        words[entry + START_BIT] = startBit;
        words[entry + KNOWN_AT_BIT] = knownAtBit;
        return entry;
    }

    private void makeRoom() {
        if (first == 0) {
            words = Arrays.copyOf(words, 2 * words.length);
        } else {
            System.arraycopy(words, first, words, 0, end - first);
            end -= first;
            first = 0;
        }
    }
}
