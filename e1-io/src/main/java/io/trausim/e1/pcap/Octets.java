package io.trausim.e1.pcap;

import java.util.Arrays;

/**
 * A part of a packet, read in network order. What lies beyond its end reads as zeros, so no field can be out of range.
 */
record Octets(byte[] data, int offset, int end) {
    static Octets of(byte[] data) {
        return new Octets(data, 0, data.length);
    }

    int length() {
        return end - offset;
    }

    int u8(int at) {
        return at < length() ? data[offset + at] & 0xFF : 0;
    }

    int u16(int at) {
        return u8(at) << 8 | u8(at + 1);
    }

    int i32(int at) {
        return u16(at) << 16 | u16(at + 2);
    }

    Octets after(int count) {
        return new Octets(data, Math.min(end, offset + count), end);
    }

    Octets first(int count) {
        return new Octets(data, offset, Math.min(end, offset + count));
    }

    byte[] copy() {
        return Arrays.copyOfRange(data, offset, end);
    }
}
