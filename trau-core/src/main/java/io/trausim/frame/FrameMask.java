package io.trausim.frame;

/** Some bits of a frame. The words are fields and not an array, which spares every frame a loop and its checks. */
record FrameMask(long word0, long word1, long word2, long word3, long word4) {
    static FrameMask of(long[] words) {
        return new FrameMask(words[0], words[1], words[2], words[3], words[4]);
    }

    /** Counts a frame's zeros under it. */
    int zerosIn(Frame frame) {
        long[] words = frame.words;
        long zeros4 = ~words[4] & word4;
        long zeros3 = ~words[3] & word3;
        long zeros2 = ~words[2] & word2;
        long zeros1 = ~words[1] & word1;
        long zeros0 = ~words[0] & word0;
        if ((zeros0 | zeros1 | zeros2 | zeros3 | zeros4) == 0) {
            return 0;
        }
        return Long.bitCount(zeros0)
                + Long.bitCount(zeros1)
                + Long.bitCount(zeros2)
                + Long.bitCount(zeros3)
                + Long.bitCount(zeros4);
    }
}
