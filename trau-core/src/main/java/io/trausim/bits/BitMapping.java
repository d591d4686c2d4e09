package io.trausim.bits;

import java.util.Arrays;

/**
 * A fixed selection and reordering of bits, compiled to word operations. All bits that move between the same two words
 * by the same distance take one rotation and one mask.
 */
public final class BitMapping {
    /** For each move: the scattered word in bits 16-23, the gathered word in bits 8-15, the rotation below. */
    private final int[] moves;

    private final long[] masks;

    /**
     * Compiles a mapping.
     *
     * @param offsets for each bit of the gathered string, its place in the scattered one, or -1 if it has none
     */
    public BitMapping(int... offsets) {
        int[] found = new int[offsets.length];
        long[] foundMasks = new long[offsets.length];
        int count = 0;
        for (int i = 0; i < offsets.length; i++) {
            if (offsets[i] < 0) {
                continue;
            }
            int move = (offsets[i] >>> 6 << 16) | (i >>> 6 << 8) | ((offsets[i] - i) & 63);
            int index = count - 1;
            while (index >= 0 && found[index] != move) {
                index--;
            }
            if (index < 0) {
                index = count++;
                found[index] = move;
            }
            foundMasks[index] |= Long.MIN_VALUE >>> i;
        }
        moves = Arrays.copyOf(found, count);
        masks = Arrays.copyOf(foundMasks, count);
    }

    /** Collects the bits. They are ORed into {@code gathered}, which the caller has cleared. */
    public void gather(long[] scattered, long[] gathered) {
        for (int i = 0; i < moves.length; i++) {
            int move = moves[i];
            gathered[(move >>> 8) & 0xFF] |= Long.rotateLeft(scattered[move >>> 16], move) & masks[i];
        }
    }

    /** Puts the bits in their places, leaving all others as they are. */
    public void scatter(long[] gathered, long[] scattered) {
        for (int i = 0; i < moves.length; i++) {
            put(i, gathered[(moves[i] >>> 8) & 0xFF], scattered);
        }
    }

    /** Collects a mapping of at most 64 bits into the top of a word. */
    public long gatherWord(long[] scattered) {
        long word = 0;
        for (int i = 0; i < moves.length; i++) {
            word |= Long.rotateLeft(scattered[moves[i] >>> 16], moves[i]) & masks[i];
        }
        return word;
    }

    /** The reverse of {@link #gatherWord}. */
    public void scatterWord(long word, long[] scattered) {
        for (int i = 0; i < moves.length; i++) {
            put(i, word, scattered);
        }
    }

    private void put(int index, long word, long[] scattered) {
        int move = moves[index];
        long old = scattered[move >>> 16];
        scattered[move >>> 16] = old ^ Long.rotateRight((Long.rotateLeft(old, move) ^ word) & masks[index], move);
    }
}
