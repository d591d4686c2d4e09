package io.trausim.cli.run;

import io.trausim.cli.io.Choices;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.Value;
import io.trausim.cli.scenario.ChannelPlan;
import io.trausim.cli.scenario.Key;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.e1.line.Address;
import io.trausim.e1.line.Endpoints;
import io.trausim.e1.line.UdpSocket;
import io.trausim.speech.audio.G711;
import io.trausim.trau.network.Gateway;
import io.trausim.trau.network.NetworkEvent;
import io.trausim.trau.network.NetworkSettings;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The sockets and gateways of a TRAU's channels. Each further channel takes the next even port at both ends. */
final class NetworkSide implements Closeable {
    private static final long POLL_NANOS = 4_000_000;
    private static final int MOST_DATAGRAMS_PER_POLL = 200;
    /** The largest packet of G.711 that fits an Ethernet frame. */
    private static final int LONGEST_PACKET_MILLIS = 160;

    private record Bridge(UdpSocket socket, InetSocketAddress peer, Gateway gateway) {}

    private final Console console;
    private final List<Bridge> bridges = new ArrayList<>();
    private long polledNanos = System.nanoTime();

    NetworkSide(Console console) {
        this.console = console;
    }

    /** Opens the next channel's bridge. */
    Gateway open(Value network, ChannelPlan plan) throws IOException {
        Address address = network.parse(Address::new);
        NetworkSettings settings = network.parse(text -> settings(address, plan));
        InetSocketAddress firstPeer =
                network.parse(text -> Endpoints.parse(address.target(address.scheme() + "://HOST:PORT?listen=PORT")));
        InetSocketAddress peer = network.parse(text -> nextPort(firstPeer));
        UdpSocket socket = new UdpSocket(network.parse(text -> {
            InetSocketAddress first =
                    Endpoints.listening(address.required("listen", "[HOST:]PORT, where the peer sends to"), firstPeer);
            address.refuseUnknown();
            return nextPort(first);
        }));
        Gateway gateway = new Gateway(
                settings,
                plan.channel().rateKbps(),
                new SplittableRandom().nextInt(),
                (datagram, length) -> socket.send(datagram, length, peer),
                notice -> console.note(plan.channel() + ": " + notice));
        bridges.add(new Bridge(socket, peer, gateway));
        return gateway;
    }

    private InetSocketAddress nextPort(InetSocketAddress first) {
        return new InetSocketAddress(first.getAddress(), first.getPort() + 2 * bridges.size());
    }

    private static NetworkSettings settings(Address address, ChannelPlan plan) {
        boolean iuup = Choices.pick("network", address.scheme(), List.of("rtp", "iuup"))
                .equals("iuup");
        String payload = address.choice("payload", "coded", "pcma", "pcmu");
        G711 law = payload.equals("coded") ? null : payload.equals("pcma") ? G711.A_LAW : G711.MU_LAW;
        Codec codec = plan.codec();
        if (iuup && law == null && (codec == Codec.FR || codec == Codec.HR)) {
            throw new IllegalArgumentException("IuUP does not carry " + codec + "; use rtp://"
                    + (codec == Codec.FR ? ", or add payload=pcma" : ""));
        }
        int usualType = iuup ? 96 : law != null ? (law == G711.A_LAW ? 8 : 0) : codec == Codec.FR ? 3 : 96;
        int unitMillis = law == null ? 20 : 5;
        int packetMillis =
                address.number("ptime", "ms", iuup ? unitMillis : 20, unitMillis, iuup ? 20 : LONGEST_PACKET_MILLIS);
        if (packetMillis % unitMillis != 0 || (iuup && packetMillis != 5 && packetMillis != 20)) {
            throw new IllegalArgumentException("ptime must be " + (iuup ? "5 or 20" : "a multiple of " + unitMillis));
        }
        boolean aligned = iuup
                || (codec == Codec.HR
                        ? address.choice("hr", "rfc5993", "ts101318").equals("rfc5993")
                        : address.choice("octet-align", "1", "0").equals("1"));
        boolean initiates = iuup && address.choice("init", "active", "passive").equals("active");
        // The TRAU does not know the BTS's active set, so unless it is told it offers every mode.
        List<Mode> modes = plan.options().has(Key.MODES)
                ? plan.codecSet().modes()
                : codec.modes().stream()
                        .filter(mode -> mode.fits(plan.channel().rateKbps()))
                        .toList();
        return new NetworkSettings(
                iuup,
                law,
                modes,
                address.number("pt", "", usualType, 0, 127),
                aligned,
                packetMillis,
                initiates,
                address.number("jitter", "ms", 60, 0, 2000));
    }

    void poll() throws IOException {
        long now = System.nanoTime();
        boolean reads = now - polledNanos >= POLL_NANOS;
        polledNanos = reads ? now : polledNanos;
        for (int index = 0; index < bridges.size(); index++) {
            Bridge bridge = bridges.get(index);
            bridge.gateway.advance(now);
            for (int i = 0; reads && i < MOST_DATAGRAMS_PER_POLL; i++) {
                InetSocketAddress sender = bridge.socket.receive();
                if (sender == null) {
                    break;
                }
                if (sender.equals(bridge.peer)) {
                    bridge.gateway.receive(bridge.socket.datagram(), bridge.socket.length());
                } else {
                    bridge.gateway.add(NetworkEvent.FOREIGN);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Bridge bridge : bridges) {
            bridge.socket.close();
        }
    }
}
