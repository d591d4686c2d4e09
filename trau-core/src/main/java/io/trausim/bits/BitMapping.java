package io.trausim.bits;

import java.util.ArrayList;
import java.util.List;

/**
 * A fixed selection and reordering of bits, compiled to word operations. Bits that keep their order take one
 * {@link Squeeze} for each word. Otherwise all bits that move between the same two words by the same distance take one
 * rotation and one mask.
 */
public final class BitMapping {
    /**
     * The bits that move from one word of the scattered string to one of the gathered string by one rotation.
     *
     * @param mask their places in the gathered word
     */
    private record Move(int scatteredWord, int gatheredWord, int rotation, long mask) {
        long gather(long[] scattered) {
            return Long.rotateLeft(scattered[scatteredWord], rotation) & mask;
        }

        void scatter(long gathered, long[] scattered) {
            long changes = gather(scattered) ^ (gathered & mask);
            scattered[scatteredWord] ^= Long.rotateRight(changes, rotation);
        }
    }

    /** One of these two is empty. */
    private final Squeeze[] squeezes;

    private final Move[] moves;

    /**
     * Compiles a mapping.
     *
     * @param offsets for each bit of the gathered string, its place in the scattered one, or -1 if it has none
     */
    public BitMapping(int... offsets) {
        squeezes = Squeeze.allOf(offsets);
        moves = squeezes.length == 0 ? movesOf(offsets) : new Move[0];
    }

    private static Move[] movesOf(int[] offsets) {
        List<Move> moves = new ArrayList<>();
        for (int place = 0; place < offsets.length; place++) {
            if (offsets[place] >= 0) {
                int rotation = (offsets[place] - place) & 63;
                merge(new Move(offsets[place] >>> 6, place >>> 6, rotation, Long.MIN_VALUE >>> place), moves);
            }
        }
        return moves.toArray(new Move[0]);
    }

    private static void merge(Move bit, List<Move> moves) {
        for (int i = 0; i < moves.size(); i++) {
            Move move = moves.get(i);
            boolean sameWords = move.scatteredWord == bit.scatteredWord && move.gatheredWord == bit.gatheredWord;
            if (sameWords && move.rotation == bit.rotation) {
                moves.set(i, new Move(move.scatteredWord, move.gatheredWord, move.rotation, move.mask | bit.mask));
                return;
            }
        }
        moves.add(bit);
    }

    /** Collects the bits. They are ORed into {@code gathered}, which the caller has cleared. */
    public void gather(long[] scattered, long[] gathered) {
        for (Squeeze squeeze : squeezes) {
            long bits = squeeze.gather(scattered);
            int shift = squeeze.offset() & 63;
            gathered[squeeze.offset() >>> 6] |= bits >>> shift;
            if (shift + squeeze.count() > 64) {
                gathered[(squeeze.offset() >>> 6) + 1] |= bits << -shift;
            }
        }
        for (Move move : moves) {
            gathered[move.gatheredWord] |= move.gather(scattered);
        }
    }

    /** Puts the bits in their places, leaving all others as they are. */
    public void scatter(long[] gathered, long[] scattered) {
        for (Squeeze squeeze : squeezes) {
            squeeze.scatter(Bits.get(gathered, squeeze.offset(), squeeze.count()) << -squeeze.count(), scattered);
        }
        for (Move move : moves) {
            move.scatter(gathered[move.gatheredWord], scattered);
        }
    }

    /** Collects a mapping of at most 64 bits into the top of a word. */
    public long gatherWord(long[] scattered) {
        long word = 0;
        for (Squeeze squeeze : squeezes) {
            word |= squeeze.gather(scattered) >>> squeeze.offset();
        }
        for (Move move : moves) {
            word |= move.gather(scattered);
        }
        return word;
    }

    /** The reverse of {@link #gatherWord}. */
    public void scatterWord(long word, long[] scattered) {
        for (Squeeze squeeze : squeezes) {
            squeeze.scatter(word << squeeze.offset(), scattered);
        }
        for (Move move : moves) {
            move.scatter(word, scattered);
        }
    }
}
