package io.trausim.frame;

import io.trausim.bits.BitMapping;

/** A few bits of a frame, read as a number with the first bit most significant. */
final class Field {
    private final int[] offsets;
    private final BitMapping mapping;
    private final int width;
    private final int max;
    private final int word;
    /** How far the field lies above the bottom of its word, or -1 if it is not one run within a word. */
    private final int shift;

    Field(int[] offsets) {
        this.offsets = offsets;
        mapping = new BitMapping(offsets);
        width = offsets.length;
        max = (1 << width) - 1;
        int last = offsets[width - 1];
        word = last >>> 6;
        boolean isOneRun = last - offsets[0] == width - 1 && offsets[0] >>> 6 == word;
        shift = isOneRun ? 63 - (last & 63) : -1;
    }

    int get(Frame frame) {
        return shift >= 0
                ? (int) (frame.words[word] >>> shift) & max()
                : (int) (mapping.gatherWord(frame.words) >>> -width);
    }

    void set(Frame frame, int value) {
        if (shift >= 0) {
            frame.words[word] ^= (long) ((get(frame) ^ value) & max()) << shift;
        } else {
            mapping.scatterWord((long) value << -width, frame.words);
        }
    }

    int max() {
        return max;
    }

    int[] offsets() {
        return offsets;
    }
}
