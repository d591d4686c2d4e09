package io.trausim.frame;

import io.trausim.bits.Bits;
import java.util.HexFormat;
import java.util.Objects;

/**
 * The bits of one TRAU frame: 320 at 16 kbit/s, 160 at 8 kbit/s. Offsets count from 0 in sending order;
 * {@link FrameFormat} turns the standard's bit names into offsets. Instances are mutable and meant to be reused.
 */
public final class Frame {
    /** The length of a frame at 16 kbit/s. */
    public static final int BITS_16K = 320;
    /** The length of a frame at 8 kbit/s. */
    public static final int BITS_8K = 160;
    /** The duration of any frame in ticks, the 125 us periods of an E1 frame. */
    public static final int TICKS = 160;

    static final int WORDS = 5;

    final long[] words = new long[WORDS];
    private int bitCount = BITS_16K;

    /** Creates a 16 kbit/s frame of zeros. */
    public Frame() {}

    /** Parses 80 or 40 hex digits. */
    public static Frame ofHex(String hex) {
        byte[] octets = HexFormat.of().parseHex(hex);
        return new Frame().load(octets, octets.length);
    }

    /** Takes the bits from the first 40 or 20 octets of an array. */
    public Frame load(byte[] octets, int octetCount) {
        setBitCount(8 * octetCount);
        Bits.fromOctets(octets, 0, octetCount, words);
        return this;
    }

    /** Makes this frame a copy of another. */
    public Frame copyFrom(Frame other) {
        bitCount = other.bitCount;
        System.arraycopy(other.words, 0, words, 0, WORDS);
        return this;
    }

    /** 320 or 160. */
    public int bitCount() {
        return bitCount;
    }

    /** Sets the length, 320 or 160, for bits that the caller puts into {@link #words}. */
    public void setBitCount(int count) {
        if (count != BITS_16K && count != BITS_8K) {
            throw new IllegalArgumentException("a TRAU frame has 320 or 160 bits, not " + count);
        }
        bitCount = count;
    }

    /** The frame's own five words, bit 0 in the top of word 0. Bits beyond the length mean nothing. */
    public long[] words() {
        return words;
    }

    /** Returns one bit. */
    public int bit(int offset) {
        return (int) Bits.get(words, Objects.checkIndex(offset, bitCount), 1);
    }

    /** Sets one bit. */
    public void setBit(int offset, int value) {
        Bits.put(words, Objects.checkIndex(offset, bitCount), 1, value);
    }

    /** Inverts one bit. */
    public void flipBit(int offset) {
        Bits.flip(words, Objects.checkIndex(offset, bitCount));
    }

    /** Returns the bits as lower-case hex. */
    public String toHex() {
        byte[] octets = new byte[bitCount / 8];
        Bits.toOctets(words, octets, 0, octets.length);
        return HexFormat.of().formatHex(octets);
    }

    @Override
    public String toString() {
        return toHex();
    }
}
