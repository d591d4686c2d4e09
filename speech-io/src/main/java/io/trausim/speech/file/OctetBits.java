package io.trausim.speech.file;

/**
 * Forwards to where this class has moved.
 *
 * @deprecated use {@link io.trausim.speech.payload.OctetBits}
 */
@Deprecated
public final class OctetBits {
    private OctetBits() {}

    public static int get(byte[] octets, int offset, int count) {
        return io.trausim.speech.payload.OctetBits.get(octets, offset, count);
    }

    public static void put(byte[] octets, int offset, int count, int value) {
        io.trausim.speech.payload.OctetBits.put(octets, offset, count, value);
    }

    public static void copy(byte[] from, int fromOffset, byte[] to, int toOffset, int count) {
        io.trausim.speech.payload.OctetBits.copy(from, fromOffset, to, toOffset, count);
    }
}
