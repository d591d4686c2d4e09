package io.trausim.data;

import io.trausim.bits.Bits;

/**
 * The V.110 frame of ten octets. Its content is the 63 bits beside its 17 sync bits, in the low bits of a word.
 *
 * <pre>
 * octet 0       00000000
 * octets 1..4   1, six D-bits, a status bit
 * octet 5       1, E1..E7
 * octets 6..9   1, six D-bits, a status bit
 * </pre>
 */
final class V110 {
    static final int FRAME_BITS = 80;
    static final int CONTENT_BITS = 63;
    static final int D_BITS = 48;
    static final long IDLE = Long.MAX_VALUE;

    private static final int SEPTETS = 9;
    private static final int E_SEPTET = 4;

    /** The D-bits and E1..E3, which is all but status and clocking. */
    static final long DATA_MASK = content(-1L, 0b111_0000);

    private V110() {}

    private static int septet(long content, int index) {
        return (int) (content >>> (7 * (SEPTETS - 1 - index))) & 0x7F;
    }

    /** E1..E3: the rate of a transparent call, or E1 and the quarter of an RLP frame. */
    static int rateBits(long content) {
        return septet(content, E_SEPTET) >>> 4;
    }

    static long dBits(long content) {
        long bits = 0;
        for (int index = 0; index < SEPTETS; index++) {
            if (index != E_SEPTET) {
                bits = bits << 6 | septet(content, index) >>> 1;
            }
        }
        return bits;
    }

    /** The content of a frame whose status bits all say "on". */
    static long content(long dBits, int eBits) {
        long content = 0;
        for (int index = 0, left = D_BITS; index < SEPTETS; index++) {
            if (index == E_SEPTET) {
                content = content << 7 | eBits;
            } else {
                left -= 6;
                content = content << 7 | (dBits >>> left & 0x3F) << 1;
            }
        }
        return content;
    }

    /** The 60 bits that RLP uses: all but E1..E3. */
    static long rlpBits(long content) {
        return (content >>> 35) << 32 | (content & 0xFFFF_FFFFL);
    }

    static void write(long content, long[] bits, int offset) {
        Bits.put(bits, offset, 8, 0);
        for (int index = 0; index < SEPTETS; index++) {
            Bits.put(bits, offset + 8 + 8 * index, 8, 0x80 | septet(content, index));
        }
    }

    static long read(long[] bits, int offset) {
        long content = 0;
        for (int index = 0; index < SEPTETS; index++) {
            content = content << 7 | Bits.get(bits, offset + 9 + 8 * index, 7);
        }
        return content;
    }

    static int syncErrors(long[] bits, int offset) {
        return Long.bitCount(Bits.get(bits, offset, 9) ^ 1)
                + Long.bitCount(~Bits.get(bits, offset + 16, 64) & 0x8080_8080_8080_8080L);
    }
}
