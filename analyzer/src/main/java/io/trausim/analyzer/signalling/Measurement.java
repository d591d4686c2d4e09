package io.trausim.analyzer.signalling;

import org.jspecify.annotations.Nullable;

/**
 * How one direction of the radio was received. These are the SUB values, which hold with and without DTX.
 *
 * @param rxQual 0 for under 0.2 % of bit errors; each step doubles that limit
 */
public record Measurement(int levelDbm, int rxQual) {
    private static final int LOWEST_DBM = -110;
    private static final int RADIO_RESOURCE = 0x06;
    private static final int MEASUREMENT_REPORT = 0x15;
    private static final int NOT_VALID = 0x40;

    /** Reads the Uplink Measurements element, or returns null if it is missing. */
    static @Nullable Measurement ofUplink(byte[] value) {
        return value.length < 3 ? null : new Measurement(LOWEST_DBM + (value[1] & 0x3F), value[2] & 7);
    }

    /** Reads the mobile's report, or returns null if it is missing or not valid. */
    static @Nullable Measurement ofDownlink(byte[] message) {
        boolean isReport = message.length >= 5 && message[0] == RADIO_RESOURCE && message[1] == MEASUREMENT_REPORT;
        if (!isReport || (message[3] & NOT_VALID) != 0) {
            return null;
        }
        return new Measurement(LOWEST_DBM + (message[3] & 0x3F), message[4] >>> 1 & 7);
    }

    /** The lower level and the poorer quality of two measurements, either of which may be missing. */
    static @Nullable Measurement worst(@Nullable Measurement one, @Nullable Measurement other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        return new Measurement(Math.min(one.levelDbm, other.levelDbm), Math.max(one.rxQual, other.rxQual));
    }

    @Override
    public String toString() {
        return levelDbm + " dBm, RXQUAL " + rxQual;
    }
}
