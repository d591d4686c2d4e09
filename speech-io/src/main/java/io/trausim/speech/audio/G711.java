package io.trausim.speech.audio;

/** The two laws of ITU-T G.711, to and from 16-bit samples. */
public enum G711 {
    A_LAW,
    MU_LAW;

    private static final int MU_BIAS = 0x84;

    public byte encode(short sample) {
        int sign = sample < 0 ? 0x80 : 0;
        if (this == A_LAW) {
            int magnitude = (sample < 0 ? ~sample : sample) >> 4;
            int segment = Math.max(0, 28 - Integer.numberOfLeadingZeros(magnitude));
            return (byte) ((sign | segment << 4 | ((magnitude >> Math.max(0, segment - 1)) & 15)) ^ 0xD5);
        }
        int biased = Math.min(Math.abs(sample) + MU_BIAS, Short.MAX_VALUE);
        int segment = 24 - Integer.numberOfLeadingZeros(biased);
        return (byte) ~(sign | segment << 4 | ((biased >> (segment + 3)) & 15));
    }

    public short decode(byte octet) {
        int code = this == A_LAW ? octet ^ 0xD5 : ~octet;
        int segment = (code >> 4) & 7;
        int magnitude;
        if (this == A_LAW) {
            magnitude = segment == 0 ? (code & 15) << 4 | 8 : ((code & 15) << 4 | 0x108) << (segment - 1);
        } else {
            magnitude = (((code & 15) << 3 | MU_BIAS) << segment) - MU_BIAS;
        }
        return (short) ((code & 0x80) != 0 ? -magnitude : magnitude);
    }
}
