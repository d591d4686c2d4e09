package io.trausim.engine.data;

import io.trausim.bits.Bits;

/** Sends octets as asynchronous characters: a start bit, eight bits from the lowest on, and a stop bit. */
public final class AsyncSender {
    private static final int CHARACTER_BITS = 10;

    /** The line rests for this many bits first, so that the receiver knows where a character starts. */
    private static final int REST_BITS = 2 * CHARACTER_BITS;

    private final byte[] octets;
    private long sentBits;

    public AsyncSender(byte[] octets) {
        this.octets = octets;
    }

    /** How many bits it takes to send all the octets. */
    public long lengthBits() {
        return REST_BITS + (long) CHARACTER_BITS * octets.length;
    }

    public boolean hasEnded() {
        return sentBits >= lengthBits();
    }

    /** Gives the next bits. After the last character the line rests. */
    public void next(long[] bits, int count) {
        for (int i = 0; i < count; i++, sentBits++) {
            long place = sentBits - REST_BITS;
            boolean resting = place < 0 || hasEnded();
            int character = resting ? -1 : withStartAndStopBit(octets[(int) (place / CHARACTER_BITS)]);
            Bits.put(bits, i, 1, character >> Math.floorMod(place, CHARACTER_BITS));
        }
    }

    private static int withStartAndStopBit(byte octet) {
        return (octet | 0x100) << 1;
    }
}
