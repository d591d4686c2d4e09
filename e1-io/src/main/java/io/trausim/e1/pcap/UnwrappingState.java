package io.trausim.e1.pcap;

import io.trausim.e1.packet.ControlWord;
import io.trausim.e1.packet.JitterBuffer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the layers share while they unwrap the packets of a capture: what is known of the current packet, the datagrams
 * that have been found, and the counts of what has been left out.
 */
final class UnwrappingState {
    /** The most headers in one packet. */
    private static final int MOST_LAYERS = 24;

    private static final int RTP_OCTETS = 12;
    private static final int RTP_VERSION_2 = 0x80;

    final LeftOutPackets leftOut = new LeftOutPackets();
    final LinkLayers link = new LinkLayers(this);
    final Tunnels tunnels = new Tunnels(this);
    final IpLayers ip = new IpLayers(this, tunnels);
    final Deque<Datagrams.Datagram> found = new ArrayDeque<>();

    long tick;
    /** The packets of which only the start was captured. */
    long cutShort;

    Consumer<byte[]> segments = segment -> {};

    private @Nullable Boolean uplink;
    private int layers;
    private Octets sendingStation = Octets.of(new byte[0]);
    private Octets receivingStation = sendingStation;
    private Datagrams.@Nullable FlowKey hosts;

    /** Starts on the next packet. */
    void begin(long packetTick, @Nullable Boolean recordedUplink) {
        tick = packetTick;
        uplink = recordedUplink;
        layers = 0;
        hosts = null;
    }

    /** Counts a layer, and returns whether the packet may have it. */
    boolean enterLayer() {
        layers++;
        if (layers > MOST_LAYERS) {
            leftOut.add("wrapped more than " + MOST_LAYERS + " times");
        }
        return layers <= MOST_LAYERS;
    }

    void setStations(Octets from, Octets to) {
        sendingStation = from;
        receivingStation = to;
        hosts = null;
    }

    void setHosts(InetAddress from, InetAddress to) {
        hosts = new Datagrams.FlowKey(new InetSocketAddress(from, 0), new InetSocketAddress(to, 0));
    }

    /** The flow of a circuit between the innermost hosts or stations so far. */
    Datagrams.FlowKey circuitFlow(String circuit) {
        return hosts == null
                ? new Datagrams.FlowKey(station(sendingStation), station(receivingStation), circuit)
                : new Datagrams.FlowKey(hosts.from(), hosts.to(), circuit);
    }

    private static InetSocketAddress station(Octets mac) {
        return InetSocketAddress.createUnresolved(HexFormat.ofDelimiter(":").formatHex(mac.copy()), 0);
    }

    void datagram(Datagrams.FlowKey flow, long atTick, Octets payload) {
        if (payload.length() > JitterBuffer.MAX_DATAGRAM_OCTETS) {
            leftOut.add("of more than " + JitterBuffer.MAX_DATAGRAM_OCTETS + " octets");
        } else {
            found.add(new Datagrams.Datagram(flow, atTick, payload.copy(), uplink));
        }
    }

    void pseudowire(Datagrams.FlowKey flow, Octets packet) {
        pseudowireAt(flow, tick, packet);
    }

    /** Outside UDP, an RTP header follows the control word. It is put in front, as it is over UDP. */
    void pseudowireAt(Datagrams.FlowKey flow, long atTick, Octets packet) {
        Octets rtp = packet.after(ControlWord.OCTETS);
        boolean hasRtp = rtp.length() >= RTP_OCTETS && rtp.u8(0) == RTP_VERSION_2 && rtp.u16(2) == packet.u16(2);
        if (hasRtp) {
            byte[] ordered = packet.copy();
            System.arraycopy(packet.data(), rtp.offset(), ordered, 0, RTP_OCTETS);
            System.arraycopy(packet.data(), packet.offset(), ordered, RTP_OCTETS, ControlWord.OCTETS);
            datagram(flow, atTick, Octets.of(ordered));
        } else {
            datagram(flow, atTick, packet);
        }
    }

    void segment(Octets payload) {
        leftOut.add("TCP");
        segments.accept(payload.copy());
    }
}
