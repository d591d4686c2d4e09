package io.trausim.frame;

/** The rate of a sub-channel that carries TRAU frames. */
public enum Rate {
    /** One bit of each octet, with the short frames of TS 48.061. */
    KBPS_8(8),
    KBPS_16(16),
    /** Two sub-channels of 16 kbit/s, a and b, for the high modes of AMR-WB. */
    KBPS_32(32);

    private final int kbps;

    Rate(int kbps) {
        this.kbps = kbps;
    }

    public static Rate of(int kbps) {
        return switch (kbps) {
            case 8 -> KBPS_8;
            case 16 -> KBPS_16;
            case 32 -> KBPS_32;
            default -> throw new IllegalArgumentException("TRAU frames run at 8, 16 or 32 kbit/s, not " + kbps);
        };
    }

    public int kbps() {
        return kbps;
    }

    /** The bits of one frame; at 32 kbit/s, of each of its halves. */
    public int frameBits() {
        return bitsPerTick() * Frame.TICKS;
    }

    /** The bits of a frame that each octet of its timeslot holds. */
    public int bitsPerTick() {
        return this == KBPS_8 ? 1 : 2;
    }

    @Override
    public String toString() {
        return String.valueOf(kbps);
    }
}
