package io.trausim.bts.radio;

import io.trausim.codec.Mode;
import io.trausim.frame.Rate;
import java.util.Locale;

/**
 * Whether a traffic channel has a radio timeslot to itself, or half of one. Both can be carried at 8 or at 16 kbit/s.
 */
public enum ChannelRate {
    FULL,
    HALF;

    /** The channel rate that usually goes with a sub-channel's rate: half at 8 kbit/s, and otherwise full. */
    public static ChannelRate usualAt(int rateKbps) {
        return Rate.of(rateKbps) == Rate.KBPS_8 ? HALF : FULL;
    }

    /** Whether the radio has a channel coding for a mode. */
    public boolean carries(Mode mode) {
        if (this == FULL) {
            return mode != Mode.HR;
        }
        return mode == Mode.HR || mode.compareTo(Mode.AMR_7_95) <= 0;
    }

    /** The rate of the sub-channel that usually carries it. The tables of modes and C/I are looked up by this rate. */
    public int usualRateKbps() {
        return (this == HALF ? Rate.KBPS_8 : Rate.KBPS_16).kbps();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
