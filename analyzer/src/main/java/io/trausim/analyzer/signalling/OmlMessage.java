package io.trausim.analyzer.signalling;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An OML message. Only those that say where a TRX's link and its radio timeslots are on the E1 are read.
 *
 * <pre>
 * TS 12.21  80 80 00 length | type | object class | BTS | TRX | TN | attributes
 * Ericsson  80 80 00 length | type (2) | object (4) | elements
 * </pre>
 */
final class OmlMessage {
    static final int ESTABLISH_TEI = 0x21;
    static final int CONNECT_TRAFFIC = 0x2A;
    static final int DISCONNECT_TRAFFIC = 0x2D;
    /** What is added to a type to make its ACK, and its NACK. */
    static final int ACK = 1;

    static final int NACK = 2;

    private static final int FORMATTED = 0x80;
    private static final int TYPE_OFFSET = 4;
    private static final int ATTRIBUTES_OFFSET = 9;
    private static final int ABIS_CHANNEL = 0x01;
    private static final int TEI = 0x34;
    private static final int WHOLE_TIMESLOT = 0xFF;
    private static final int ERICSSON_CONNECTIONS = 0x60;
    private static final int ERICSSON_ELEMENTS_OFFSET = 10;
    private static final int ERICSSON_CONNECTION_LIST = 0x27;
    private static final int ERICSSON_GROUP_OCTETS = 5;
    private static final Map<Integer, String> NAMES = Map.of(
            ESTABLISH_TEI,
            "Establish TEI",
            0x24,
            "Connect Terrestrial Signalling",
            0x27,
            "Disconnect Terrestrial Signalling",
            CONNECT_TRAFFIC,
            "Connect Terrestrial Traffic",
            DISCONNECT_TRAFFIC,
            "Disconnect Terrestrial Traffic");

    /**
     * A run of {@code count} points of 16 kbit/s in an Ericsson switch, from {@code point} on, joined one to one to
     * those from {@code otherPoint} on.
     */
    record Connection(int point, int otherPoint, int count) {}

    private final byte[] octets;

    OmlMessage(byte[] octets) {
        this.octets = octets;
    }

    private int octet(int offset) {
        return offset >= 0 && offset < octets.length ? octets[offset] & 0xFF : -1;
    }

    /** The type of a whole message in the standard's format, or else -1. Ericsson's types start with 0. */
    int type() {
        return octet(0) == FORMATTED && octet(1) == FORMATTED ? octet(TYPE_OFFSET) : -1;
    }

    int bts() {
        return octet(TYPE_OFFSET + 2);
    }

    int trx() {
        return octet(TYPE_OFFSET + 3);
    }

    int radioTimeslot() {
        return octet(TYPE_OFFSET + 4);
    }

    /** Where an attribute's value starts, or -1. Only these two are known, and reading stops at any other. */
    private int attribute(int number) {
        int offset = ATTRIBUTES_OFFSET;
        while (octet(offset) != number && (octet(offset) == ABIS_CHANNEL || octet(offset) == TEI)) {
            offset += octet(offset) == TEI ? 2 : 4;
        }
        return octet(offset) == number ? offset + 1 : -1;
    }

    int tei() {
        return octet(attribute(TEI));
    }

    /** The BTS's E1 port that the Abis Channel attribute names. */
    int port() {
        return octet(attribute(ABIS_CHANNEL));
    }

    /** The sub-channel or timeslot that the Abis Channel attribute names, or null. */
    @Nullable
    SubChannel channel() {
        int at = attribute(ABIS_CHANNEL);
        int timeslot = at < 0 ? -1 : octet(at + 1);
        int subSlot = octet(at + 2);
        if (timeslot < 1 || timeslot >= Timeslots.COUNT) {
            return null;
        }
        if (subSlot == WHOLE_TIMESLOT) {
            return new SubChannel(timeslot, 0, 64);
        }
        return subSlot >= 0 && subSlot < 4 ? new SubChannel(timeslot, 2 * subSlot, 16) : null;
    }

    private boolean isEricssonConnections() {
        return type() == 0 && octet(TYPE_OFFSET + 1) == ERICSSON_CONNECTIONS;
    }

    /** The connections that an Ericsson BSC sets in the BTS's switch. The elements before them have one octet each. */
    List<Connection> ericssonConnections() {
        if (!isEricssonConnections()) {
            return List.of();
        }
        List<Connection> connections = new ArrayList<>();
        int at = ERICSSON_ELEMENTS_OFFSET;
        while (at < octets.length && octet(at) != ERICSSON_CONNECTION_LIST) {
            at += 2;
        }
        int end = Math.min(octets.length, at + 2 + octet(at + 1));
        for (at += 2; at + ERICSSON_GROUP_OCTETS <= end; at += ERICSSON_GROUP_OCTETS) {
            connections.add(
                    new Connection(octet(at) << 8 | octet(at + 1), octet(at + 2) << 8 | octet(at + 3), octet(at + 4)));
        }
        return connections;
    }

    String name() {
        if (NAMES.containsKey(type())) {
            return "OML " + NAMES.get(type());
        }
        if (NAMES.containsKey(type() - ACK)) {
            return "OML " + NAMES.get(type() - ACK) + " ACK";
        }
        if (NAMES.containsKey(type() - NACK)) {
            return "OML " + NAMES.get(type() - NACK) + " NACK";
        }
        if (type() < 0) {
            return "OML segment or vendor's message";
        }
        return type() == 0
                ? String.format(Locale.ROOT, "OML vendor's message 0x%04X", octet(TYPE_OFFSET + 1))
                : String.format(Locale.ROOT, "OML message 0x%02X", type());
    }

    String details() {
        if (!NAMES.containsKey(type()) || channel() == null) {
            return "";
        }
        return "TRX " + trx() + (type() >= CONNECT_TRAFFIC ? " TN " + radioTimeslot() : "")
                + (tei() >= 0 ? " with TEI " + tei() : "") + " on " + channel();
    }
}
