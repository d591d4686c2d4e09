package io.trausim.e1;

import java.util.List;
import java.util.Locale;

/** Something that can happen to a line, below the calls on it. */
public enum LineEvent {
    PACKET_LOST("packets never came, and were replaced by ones"),
    PACKET_LATE("packets came after their place had been filled"),
    PACKET_DUPLICATE("packets came twice"),
    PACKET_REORDERED("packets came out of order, and were put right"),
    PACKET_FOREIGN("datagrams came from someone other than the peer, and were ignored"),
    PACKET_MALFORMED("datagrams did not fit the line's format, and were ignored"),
    PEER_RESTART("the peer's sequence numbers started afresh"),
    SLIP("a frame was dropped or repeated because the two clocks differ"),
    UNDERRUN("nothing arrived for too long, and ones were put in its place"),
    OVERRUN("octets could not be passed on in time, and were dropped"),
    DISCONNECT("the device or program went away"),
    LOF("frame alignment was lost"),
    AIS("the alarm indication signal arrived"),
    REMOTE_ALARM("the far end reported an alarm"),
    CRC4("sub-multiframes had a wrong CRC-4"),
    FAR_END_CRC4("the far end reported wrong CRC-4s with its E bits"),
    CAPTURE_GAP("part of the capture is missing"),
    LOS("the signal was lost"),
    LATE("trausim was later than the line's lead, so the far end may have run dry"),
    BURST("more than the lead arrived at once, so the far end may have run dry");

    /** The events that begin a state, which lasts until it is cleared. */
    public static final List<LineEvent> ALARMS = List.of(UNDERRUN, DISCONNECT, LOF, AIS, REMOTE_ALARM, LOS);

    private final String meaning;

    /** Whether octets are missing where this event happens, or ones stand in for them. */
    public boolean costsOctets() {
        return switch (this) {
            case PACKET_LOST, PEER_RESTART, SLIP, UNDERRUN, DISCONNECT, LOF, AIS, LOS, CAPTURE_GAP -> true;
            default -> false;
        };
    }

    /**
     * Whether a device may act strangely for a while after this event. Either the device has not had our octets whole
     * and in time, or the line is in alarm, which stops both directions.
     */
    public boolean hasAftermath() {
        return switch (this) {
            case LATE, BURST, OVERRUN, DISCONNECT, REMOTE_ALARM, LOS, AIS, LOF -> true;
            default -> false;
        };
    }

    LineEvent(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
