package io.trausim.analyzer.signalling;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.i460.SubChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which sub-channel carries each radio timeslot, as far as OML has said. RSL itself never says. */
final class Wiring {
    private static final int ERICSSON_PORT_POINTS = 128;
    /** Ericsson gives each TRX twelve points: four for its link, then one for each radio timeslot. */
    private static final int ERICSSON_TRX_POINTS = 12;

    private static final int ERICSSON_LINK_POINTS = 4;
    private static final int ERICSSON_TRXS_IN_GROUP = 6;
    /** The first point of TRX 0, and that of TRX 6. */
    private static final List<Integer> ERICSSON_GROUPS = List.of(512, 640);

    /** A TRX, as one OML link names it. */
    private record Trx(int line, int omlTei, int bts, int number) {}

    /** A TRX, as RSL shows it. A link is known by its first bit, as OML does not tell 32 from 16 kbit/s. */
    private record Endpoint(int line, int timeslot, int firstBit, int tei) {
        Endpoint(int line, SubChannel link, int tei) {
            this(line, link.timeslot(), link.firstBit(), tei);
        }
    }

    private record Slot(Trx trx, int radioTimeslot) {}

    private final Map<Endpoint, Trx> trxs = new HashMap<>();
    /** The BTS's E1 port that each TRX's link is on. Traffic on another port is on another line. */
    private final Map<Trx, Integer> linkPorts = new HashMap<>();

    private final Map<Slot, SubChannel> channels = new HashMap<>();
    private final Map<Slot, Integer> channelPorts = new HashMap<>();

    void accept(LapdFrame frame) {
        OmlMessage message = new OmlMessage(frame.information());
        Trx trx = new Trx(frame.line(), frame.tei(), message.bts(), message.trx());
        Slot slot = new Slot(trx, message.radioTimeslot());
        SubChannel channel = message.channel();
        // An ACK repeats the order, so either direction of the link is enough.
        switch (message.type()) {
            case OmlMessage.ESTABLISH_TEI, OmlMessage.ESTABLISH_TEI + OmlMessage.ACK -> {
                if (channel != null) {
                    setLink(trx, message.tei(), message.port(), channel);
                }
            }
            case OmlMessage.CONNECT_TRAFFIC, OmlMessage.CONNECT_TRAFFIC + OmlMessage.ACK -> {
                if (channel != null && channel.rateKbps() == 16) {
                    setTraffic(slot, message.port(), channel);
                }
            }
            case OmlMessage.DISCONNECT_TRAFFIC, OmlMessage.CONNECT_TRAFFIC + OmlMessage.NACK -> channels.remove(slot);
            default -> message.ericssonConnections().forEach(connection -> connect(frame, connection));
        }
    }

    private void setLink(Trx trx, int tei, int port, SubChannel link) {
        trxs.put(new Endpoint(trx.line, link, tei), trx);
        linkPorts.put(trx, port);
    }

    private void setTraffic(Slot slot, int port, SubChannel channel) {
        channels.put(slot, channel);
        channelPorts.put(slot, port);
    }

    /** An E1 point is 4 x timeslot + sub-slot. A TRX's TEI is its number. */
    private void connect(LapdFrame frame, OmlMessage.Connection connection) {
        for (int i = 0; i < connection.count(); i++) {
            int e1Point = Math.min(connection.point(), connection.otherPoint()) + i;
            int trxPoint = Math.max(connection.point(), connection.otherPoint()) + i;
            int group = trxPoint < ERICSSON_GROUPS.get(1) ? 0 : 1;
            int inGroup = trxPoint - ERICSSON_GROUPS.get(group);
            int timeslot = e1Point % ERICSSON_PORT_POINTS / 4;
            if (inGroup < 0 || inGroup >= ERICSSON_TRXS_IN_GROUP * ERICSSON_TRX_POINTS || timeslot == 0) {
                continue;
            }
            int number = group * ERICSSON_TRXS_IN_GROUP + inGroup / ERICSSON_TRX_POINTS;
            Trx trx = new Trx(frame.line(), frame.tei(), 0, number);
            SubChannel channel = new SubChannel(timeslot, 2 * (e1Point % 4), 16);
            int port = e1Point / ERICSSON_PORT_POINTS;
            int inTrx = inGroup % ERICSSON_TRX_POINTS;
            if (inTrx == 0) {
                setLink(trx, number, port, channel);
            } else if (inTrx >= ERICSSON_LINK_POINTS) {
                setTraffic(new Slot(trx, inTrx - ERICSSON_LINK_POINTS), port, channel);
            }
        }
    }

    /** Where a traffic channel is on the line of its link, or null if OML has not said. */
    @Nullable
    SubChannel channelOf(RadioChannel radio) {
        Slot slot = connectedSlotOf(radio);
        return slot == null || isOnAnotherLine(radio) ? null : radio.within(requireNonNull(channels.get(slot)));
    }

    /** Whether OML has put a traffic channel on another E1 port than its link. */
    boolean isOnAnotherLine(RadioChannel radio) {
        Slot slot = connectedSlotOf(radio);
        return slot != null && !Objects.equals(channelPorts.get(slot), linkPorts.get(slot.trx));
    }

    private @Nullable Slot connectedSlotOf(RadioChannel radio) {
        Trx trx = trxs.get(new Endpoint(radio.line(), radio.link(), radio.tei()));
        Slot slot = trx == null ? null : new Slot(trx, radio.radioTimeslot());
        return channels.containsKey(slot) ? slot : null;
    }
}
