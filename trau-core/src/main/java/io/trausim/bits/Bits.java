package io.trausim.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Operations on bit strings packed into words. Bit 0, the first on the line, is the top bit of word 0. */
public final class Bits {
    private static final VarHandle BIG_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Bits() {}

    /** Returns {@code count} bits (1 to 64) from {@code offset} as a number, the first bit most significant. */
    public static long get(long[] words, int offset, int count) {
        int index = offset >>> 6;
        int shift = offset & 63;
        long aligned = words[index] << shift;
        if (shift + count > 64) {
            aligned |= words[index + 1] >>> -shift;
        }
        return aligned >>> -count;
    }

    /** Replaces {@code count} bits (1 to 64) from {@code offset} with the low bits of {@code value}. */
    public static void put(long[] words, int offset, int count, long value) {
        int index = offset >>> 6;
        int shift = offset & 63;
        long mask = -1L << -count;
        long aligned = value << -count;
        words[index] = (words[index] & ~(mask >>> shift)) | (aligned >>> shift);
        if (shift + count > 64) {
            words[index + 1] = (words[index + 1] & ~(mask << -shift)) | (aligned << -shift);
        }
    }

    /** Copies a run of bits between two different arrays. */
    public static void copy(long[] from, int fromOffset, long[] to, int toOffset, int count) {
        for (int done = 0; done < count; done += 64) {
            int step = Math.min(64, count - done);
            put(to, toOffset + done, step, get(from, fromOffset + done, step));
        }
    }

    /** Fills a run with a repeating word. */
    public static void fill(long[] words, int offset, int count, long pattern) {
        for (int done = 0; done < count; done += 64) {
            int step = Math.min(64, count - done);
            put(words, offset + done, step, pattern >>> -step);
        }
    }

    /** Inverts one bit. */
    public static void flip(long[] words, int offset) {
        words[offset >>> 6] ^= Long.MIN_VALUE >>> offset;
    }

    /** Clears every bit from {@code count} on. */
    public static void truncate(long[] words, int count) {
        for (int i = count >>> 6; i < words.length; i++) {
            words[i] &= i == count >>> 6 ? ~(-1L >>> count) : 0;
        }
    }

    /** Writes the first {@code octetCount} octets of a bit string. */
    public static void toOctets(long[] words, byte[] octets, int offset, int octetCount) {
        int i = 0;
        for (; i + 8 <= octetCount; i += 8) {
            toOctets(words[i >>> 3], octets, offset + i);
        }
        for (; i < octetCount; i++) {
            octets[offset + i] = (byte) (words[i >>> 3] >>> (56 - 8 * (i & 7)));
        }
    }

    /** Writes one word as eight octets. */
    public static void toOctets(long word, byte[] octets, int offset) {
        BIG_ENDIAN.set(octets, offset, word);
    }

    /** Reads octets into a bit string, and clears the rest of it. */
    public static void fromOctets(byte[] octets, int offset, int octetCount, long[] words) {
        Arrays.fill(words, 0);
        for (int i = 0; i < octetCount; i++) {
            words[i >>> 3] |= (octets[offset + i] & 0xFFL) << (56 - 8 * (i & 7));
        }
    }

    /** Returns a mask with ones at the given offsets. */
    public static long[] mask(int wordCount, int... offsets) {
        long[] mask = new long[wordCount];
        for (int offset : offsets) {
            put(mask, offset, 1, 1);
        }
        return mask;
    }
}
