package io.trausim.bits;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fixed selection and reordering of bits, compiled to word operations. Bits that keep their order take one
 * {@link Squeeze} for each word. Otherwise all bits that move between the same two words by the same distance take one
 * rotation and one mask.
 */
public final class BitMapping {
    /** Moves and routes are chains, as the JIT compiler's set-up of an array loop costs more than so few steps. */
    private record Move(int rotation, long mask, @Nullable Move next) {}

    /** The moves between one scattered word and one gathered word. */
    private record Route(
            int scattered,
            int gathered,
            Move moves,
            @Nullable Route next) {
        long gather(long word) {
            long bits = 0;
            for (Move move = moves; move != null; move = move.next) {
                bits |= Long.rotateLeft(word, move.rotation) & move.mask;
            }
            return bits;
        }

        void scatter(long word, long[] words) {
            long old = words[scattered];
            long changes = 0;
            for (Move move = moves; move != null; move = move.next) {
                changes |= Long.rotateRight((Long.rotateLeft(old, move.rotation) ^ word) & move.mask, move.rotation);
            }
            words[scattered] = old ^ changes;
        }
    }

    /** Only one of the two chains is used. */
    private final @Nullable Squeeze squeezes;

    private final @Nullable Route routes;

    /**
     * Compiles a mapping.
     *
     * @param offsets for each bit of the gathered string, its place in the scattered one, or -1 if it has none
     */
    public BitMapping(int... offsets) {
        squeezes = Squeeze.chainOf(offsets);
        routes = squeezes == null ? routesOf(offsets) : null;
    }

    private static @Nullable Route routesOf(int[] offsets) {
        // By route, the masks for each of the 64 rotations.
        Map<Integer, long[]> masks = new HashMap<>();
        for (int i = 0; i < offsets.length; i++) {
            if (offsets[i] >= 0) {
                masks.computeIfAbsent((offsets[i] >>> 6 << 16) | (i >>> 6), key -> new long[64])[
                                (offsets[i] - i) & 63] |=
                        Long.MIN_VALUE >>> i;
            }
        }
        Route chain = null;
        for (Map.Entry<Integer, long[]> route : masks.entrySet()) {
            Move moves = null;
            for (int rotation = 0; rotation < 64; rotation++) {
                long mask = route.getValue()[rotation];
                moves = mask == 0 ? moves : new Move(rotation, mask, moves);
            }
            chain = new Route(route.getKey() >>> 16, route.getKey() & 0xFFFF, requireNonNull(moves), chain);
        }
        return chain;
    }

    /** Collects the bits. They are ORed into {@code gathered}, which the caller has cleared. */
    public void gather(long[] scattered, long[] gathered) {
        for (Squeeze each = squeezes; each != null; each = each.next()) {
            long bits = each.gather(scattered);
            int shift = each.offset() & 63;
            gathered[each.offset() >>> 6] |= bits >>> shift;
            if (shift + each.count() > 64) {
                gathered[(each.offset() >>> 6) + 1] |= bits << -shift;
            }
        }
        for (Route route = routes; route != null; route = route.next) {
            gathered[route.gathered] |= route.gather(scattered[route.scattered]);
        }
    }

    /** Puts the bits in their places, leaving all others as they are. */
    public void scatter(long[] gathered, long[] scattered) {
        for (Squeeze each = squeezes; each != null; each = each.next()) {
            each.scatter(Bits.get(gathered, each.offset(), each.count()) << -each.count(), scattered);
        }
        for (Route route = routes; route != null; route = route.next) {
            route.scatter(gathered[route.gathered], scattered);
        }
    }

    /** Collects a mapping of at most 64 bits into the top of a word. */
    public long gatherWord(long[] scattered) {
        long word = 0;
        for (Squeeze each = squeezes; each != null; each = each.next()) {
            word |= each.gather(scattered) >>> each.offset();
        }
        for (Route route = routes; route != null; route = route.next) {
            word |= route.gather(scattered[route.scattered]);
        }
        return word;
    }

    /** The reverse of {@link #gatherWord}. */
    public void scatterWord(long word, long[] scattered) {
        for (Squeeze each = squeezes; each != null; each = each.next()) {
            each.scatter(word << each.offset(), scattered);
        }
        for (Route route = routes; route != null; route = route.next) {
            route.scatter(word, scattered);
        }
    }
}
