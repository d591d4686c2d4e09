package io.trausim.engine.run;

import io.trausim.codec.Mode;
import io.trausim.e1.line.UdpSocket;
import io.trausim.engine.host.Notices;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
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
    /** A flood must not keep the thread from the line. What is not read in this time waits for the next step. */
    private static final long LONGEST_POLL_NANOS = 1_000_000;

    private static final int MOST_DATAGRAMS_IN_A_ROW = 16;

    private record Bridge(UdpSocket socket, InetSocketAddress peer, Gateway gateway) {}

    private final Notices notices;
    private final List<Bridge> bridges = new ArrayList<>();
    private long polledNanos = System.nanoTime();
    /** How many bridges are still to be read in this round. */
    private int unread;

    NetworkSide(Notices notices) {
        this.notices = notices;
    }

    /** Opens the next channel's bridge. */
    Gateway open(ChannelPlan plan) throws IOException {
        Settings options = plan.options();
        NetworkSettings settings = options.derive(
                Setting.NETWORK, address -> address.settingsFor(offeredModes(plan), plan.dataRate() != null));
        InetSocketAddress peer = options.derive(Setting.NETWORK, address -> nextPort(address.peer()));
        UdpSocket socket = new UdpSocket(options.derive(Setting.NETWORK, address -> nextPort(address.local())));
        Gateway gateway = new Gateway(
                settings,
                plan.channel().rateKbps(),
                new SplittableRandom().nextInt(),
                (datagram, length) -> socket.send(datagram, length, peer),
                notice -> notices.note(plan.channel() + ": " + notice));
        gateway.setDataPayloadType(options.get(Setting.NETWORK).dataPayloadType(plan.dataRate() != null));
        bridges.add(new Bridge(socket, peer, gateway));
        return gateway;
    }

    private InetSocketAddress nextPort(InetSocketAddress first) {
        return new InetSocketAddress(first.getAddress(), first.getPort() + 2 * bridges.size());
    }

    /** The TRAU does not know the BTS's active set, so unless it is told it offers every mode. */
    private static List<Mode> offeredModes(ChannelPlan plan) {
        return plan.options().has(Setting.MODES)
                ? plan.codecSet().modes()
                : plan.codec().modes().stream()
                        .filter(mode -> mode.fits(plan.channel().rateKbps()))
                        .toList();
    }

    void poll() throws IOException {
        long now = System.nanoTime();
        for (int index = 0; index < bridges.size(); index++) {
            bridges.get(index).gateway.advance(now);
        }
        if (unread == 0 && now - polledNanos >= POLL_NANOS) {
            polledNanos = now;
            unread = bridges.size();
        }
        while (unread > 0 && System.nanoTime() - now < LONGEST_POLL_NANOS) {
            read(bridges.get(--unread));
        }
    }

    private static void read(Bridge bridge) throws IOException {
        for (int i = 0; i < MOST_DATAGRAMS_IN_A_ROW; i++) {
            InetSocketAddress sender = bridge.socket.receive();
            if (sender == null) {
                return;
            }
            if (sender.equals(bridge.peer)) {
                bridge.gateway.receive(bridge.socket.datagram(), bridge.socket.length());
            } else {
                bridge.gateway.add(NetworkEvent.FOREIGN);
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
