package io.trausim.e1.capture;

import java.util.Locale;

/** A kind of capture that can be read. */
public enum CaptureFormat {
    /** The bare octets of one timeslot. */
    BIN,
    /** A whole E1, with TS0. */
    E1,
    /** Timeslots 1 to 31 without TS0. Nothing in such a file shows where frames start, so it must be named. */
    SUPERCHANNEL,
    HEX,
    /** pcap or pcapng. */
    PCAP,
    /** The .e1cap of the e1-tracer. */
    TRACER,
    /** The .e1cap of osmo-e1-recorder. */
    RECORDER;

    /** Whether the bit order of such a capture shows only in its calls, as it has no TS0. */
    public boolean hidesBitOrder() {
        return this == BIN || this == SUPERCHANNEL || this == RECORDER;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
