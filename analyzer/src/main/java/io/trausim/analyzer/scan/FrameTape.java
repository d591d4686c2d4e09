package io.trausim.analyzer.scan;

import io.trausim.frame.Frame;
import io.trausim.link.FrameReceiver;
import io.trausim.sync.Background;
import java.util.Arrays;
import java.util.List;

/** What the frame search has found in one batch, recorded so that another thread can decode and judge it. */
final class FrameTape {
    private static final int FRAME_WORDS = Frame.BITS_16K / 64;

    /** An entry has its kind, target and detail in one word, then its first bit, and then room for a frame. */
    private static final int ENTRY_WORDS = 2 + FRAME_WORDS;

    private static final List<HeldEvents.Kind> KINDS = List.of(HeldEvents.Kind.values());
    private static final List<Background> BACKGROUNDS = List.of(Background.values());

    private long[] words = new long[16 * ENTRY_WORDS];
    private int size;

    /** Adds a frame for a target, which is known by its number. */
    void addFrame(int target, Frame found, long startBit) {
        int entry = add(HeldEvents.Kind.FRAME, target, found.bitCount(), startBit);
        System.arraycopy(found.words(), 0, words, entry + 2, FRAME_WORDS);
    }

    void add(HeldEvents.Kind kind, int target, Background background, long startBit) {
        add(kind, target, background.ordinal(), startBit);
    }

    private int add(HeldEvents.Kind kind, int target, int detail, long startBit) {
        int entry = size;
        if (entry == words.length) {
            words = Arrays.copyOf(words, 2 * entry);
        }
        words[entry] = (long) target << 32 | (long) detail << 16 | kind.ordinal();
        words[entry + 1] = startBit;
        size += ENTRY_WORDS;
        return entry;
    }

    /** Plays it, and leaves it empty. */
    void play(FrameReceiver[] targets) {
        // The frame is this thread's own: beside another thread's data in memory, it would slow both down.
        Frame frame = new Frame();
        long[] words = this.words;
        for (int entry = 0, end = size; entry < end; entry += ENTRY_WORDS) {
            FrameReceiver target = targets[(int) (words[entry] >>> 32)];
            int detail = (int) words[entry] >>> 16;
            HeldEvents.Kind kind = KINDS.get((int) words[entry] & 0xFFFF);
            long bit = words[entry + 1];
            if (kind == HeldEvents.Kind.FRAME) {
                frame.setBitCount(detail);
                System.arraycopy(words, entry + 2, frame.words(), 0, FRAME_WORDS);
                target.onFrame(frame, bit, bit);
            } else if (kind == HeldEvents.Kind.MISS) {
                target.onMiss(bit, bit);
            } else if (kind == HeldEvents.Kind.LOSS) {
                target.onLoss(BACKGROUNDS.get(detail), bit, bit);
            } else {
                target.onBackground(BACKGROUNDS.get(detail), bit, bit);
            }
        }
        size = 0;
    }
}
