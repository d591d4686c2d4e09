package io.trausim.bts.radio;

import io.trausim.codec.Mode;
import io.trausim.frame.Rate;
import java.util.Locale;

/** Whether a traffic channel has a radio timeslot to itself, or half of one. Either can have either sub-channel. */
public enum ChannelRate {
    FULL,
    HALF;

    /** The usual one behind a sub-channel: half rate at 8 kbit/s. */
    public static ChannelRate usualAt(int rateKbps) {
        return Rate.of(rateKbps) == Rate.KBPS_8 ? HALF : FULL;
    }

    /** Whether the radio has a channel coding for a mode. */
    public boolean carries(Mode mode) {
        return this == FULL ? mode != Mode.HR : mode == Mode.HR || mode.compareTo(Mode.AMR_7_95) <= 0;
    }

    /** The sub-channel that it usually has, for the tables that go by that. */
    public int usualRateKbps() {
        return (this == HALF ? Rate.KBPS_8 : Rate.KBPS_16).kbps();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
