package io.trausim.speech.payload;

/** Bit strings in octets, the first bit in the top of the first octet. */
public final class OctetBits {
    private OctetBits() {}

    /** Returns 0 to 8 bits as a number. */
    public static int get(byte[] octets, int offset, int count) {
        if (count == 0) {
            return 0;
        }
        int shift = offset % 8;
        int window = (octets[offset / 8] & 0xFF) << 8;
        if (shift + count > 8) {
            window |= octets[offset / 8 + 1] & 0xFF;
        }
        return (window >>> (16 - shift - count)) & ((1 << count) - 1);
    }

    /** Writes 1 to 8 bits, and clears what follows them in their last octet. */
    public static void put(byte[] octets, int offset, int count, int value) {
        int shift = offset % 8;
        int window =
                (octets[offset / 8] << 8 & ~(0xFFFF >>> shift)) | (value & ((1 << count) - 1)) << (16 - shift - count);
        octets[offset / 8] = (byte) (window >>> 8);
        if (shift + count > 8) {
            octets[offset / 8 + 1] = (byte) window;
        }
    }

    /** Copies bits, and clears what follows them in their last octet. */
    public static void copy(byte[] from, int fromOffset, byte[] to, int toOffset, int count) {
        for (int done = 0; done < count; done += 8) {
            int step = Math.min(8, count - done);
            put(to, toOffset + done, step, get(from, fromOffset + done, step));
        }
    }
}
