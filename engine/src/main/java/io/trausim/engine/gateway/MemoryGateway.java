package io.trausim.engine.gateway;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.check.Limits;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.io.Internal;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.setting.Settings;
import io.trausim.speech.mgcp.EndpointName;
import io.trausim.speech.mgcp.MediaFormat;
import io.trausim.speech.mgcp.MgcpMessage;
import io.trausim.speech.mgcp.SessionDescription;
import io.trausim.trau.gateway.GatewayEndpoint;
import io.trausim.trau.gateway.MediaGateway;
import io.trausim.trau.gateway.RtpPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A gateway of one trunk in simulated time, whose RTP ports are in memory. It serves the warm-up, the benchmarks and
 * the tests. Every packet that a connection sends goes to the connection whose port its peer's address names.
 */
@Internal
public final class MemoryGateway implements MediaGateway.Host {
    private static final InetSocketAddress CALL_AGENT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 2727);

    private static final int STEP_TICKS = 5 * Ticks.PER_MILLISECOND;
    private static final int FIRST_PORT = 4002;

    final CallLog log = new CallLog();
    final Trunk trunk;

    private final MediaGateway gateway;
    private final Timeslots uplink;
    private final Timeslots downlink;
    private final Map<Integer, RtpPort.Receiver> receiversByPort = new HashMap<>();
    private long tick;
    private int transactions;

    public MemoryGateway(int mask, Settings settings, Limits limits) {
        trunk = new Trunk(
                0, mask, settings, new TrunkJudge(0, mask, limits, log, (track, block) -> {}), DeferredWork.AT_ONCE);
        gateway = new MediaGateway(List.copyOf(trunk.endpoints()), this, new SplittableRandom(1));
        uplink = new Timeslots(mask);
        downlink = new Timeslots(mask);
    }

    /** Gives the lowest free port, so that a caller can tell which a connection will get. */
    @Override
    public RtpPort openPort() {
        int number = FIRST_PORT;
        while (receiversByPort.containsKey(number)) {
            number += 2;
        }
        return new Port(new InetSocketAddress(InetAddress.getLoopbackAddress(), number));
    }

    /** Creates a connection that sends to a port, and returns the answer. */
    public MgcpMessage connect(SubChannel channel, MediaFormat format, int peerPort) {
        SessionDescription peer = new SessionDescription(
                "1", new InetSocketAddress(InetAddress.getLoopbackAddress(), peerPort), List.of(format));
        return ask(request("CRCX", channel).with("C", "1").with("M", "sendrecv").with(peer));
    }

    public MgcpMessage disconnect(SubChannel channel) {
        return ask(request("DLCX", channel));
    }

    private MgcpMessage request(String verb, SubChannel channel) {
        return MgcpMessage.request(
                verb,
                ++transactions,
                new EndpointName(0, channel.timeslot(), channel.rateKbps(), channel.firstBit()).toString());
    }

    private MgcpMessage ask(MgcpMessage request) {
        return receive(request.toOctets()).get(0);
    }

    /** Takes any datagram from the call agent, and returns the answers. */
    public List<MgcpMessage> receive(byte[] datagram) {
        return gateway.receive(datagram, datagram.length, CALL_AGENT, nanos());
    }

    /** How many calls have ended in each way. */
    public Map<Call.Ending, Long> countsByEnding() {
        return log.countsByEnding();
    }

    /** Runs the trunk against a BTS for some ticks. */
    public void run(Station bts, long ticks) throws IOException {
        for (long endTick = tick + ticks; tick < endTick; tick += STEP_TICKS) {
            gateway.advance(nanos());
            bts.transmit(uplink, STEP_TICKS);
            trunk.transmit(downlink, STEP_TICKS);
            trunk.receive(uplink);
            bts.receive(downlink);
        }
    }

    private long nanos() {
        return tick * Ticks.NANOS;
    }

    @Override
    public void onConnectionChanged(GatewayEndpoint endpoint) {
        trunk.onConnectionChanged(endpoint);
    }

    @Override
    public void onRefused(String sentence) {}

    private final class Port implements RtpPort {
        private final InetSocketAddress address;

        Port(InetSocketAddress address) {
            this.address = address;
        }

        @Override
        public InetSocketAddress addressFor(InetAddress peer) {
            return address;
        }

        @Override
        public boolean canReach(InetAddress peer) {
            return true;
        }

        @Override
        public void setReceiver(Receiver receiver) {
            receiversByPort.put(address.getPort(), receiver);
        }

        @Override
        public boolean send(byte[] datagram, int length, InetSocketAddress peer) {
            Receiver receiver = receiversByPort.get(peer.getPort());
            if (receiver != null) {
                receiver.receive(datagram, length, address, nanos());
            }
            return true;
        }

        @Override
        public void close() {
            receiversByPort.remove(address.getPort());
        }
    }
}
