package io.trausim.trau.gateway;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.internal.Internal;
import io.trausim.speech.mgcp.EndpointName;
import io.trausim.speech.mgcp.MediaFormat;
import io.trausim.speech.mgcp.SessionDescription;
import io.trausim.speech.rtp.RtpHeader;
import io.trausim.trau.network.Gateway;
import io.trausim.trau.network.NetworkEvent;
import io.trausim.trau.network.NetworkSettings;
import io.trausim.trau.network.RtpPayload;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The RTP side of one endpoint, from its CRCX to its DLCX. */
@Internal
public final class Connection implements RtpPort.Receiver {
    /** How long the first packet of a talkspurt waits before it goes into the downlink. */
    private static final int JITTER_MILLIS = 60;

    private static final int PACKET_MILLIS = 20;

    final String id;
    final String callId;
    final Gateway media;

    /** Whether the call agent has said, with "X-Osmo-IGN: C", that its call ids are not to be compared. */
    boolean ignoresCallId;

    private final EndpointName endpoint;
    private final RtpPort port;
    private final SpeechFrame outgoing = new SpeechFrame();
    private final RtpStatistics statistics = new RtpStatistics();

    /** The formats that the call agent has named, the preferred first. It is empty if it has named none. */
    private List<MediaFormat> formats = List.of();

    private ConnectionMode mode = ConnectionMode.INACTIVE;
    private @Nullable InetSocketAddress peer;
    private final Map<Mode, Mode> allowedModes = new EnumMap<>(Mode.class);
    private int clockRateHz = 8000;
    private String firstComplaint = "";

    Connection(EndpointName endpoint, String callId, RtpPort port, RandomGenerator random) throws IOException {
        this.endpoint = endpoint;
        this.callId = callId;
        this.port = port;
        id = HexFormat.of().withUpperCase().toHexDigits(random.nextInt());
        NetworkSettings settings =
                new NetworkSettings(false, null, Codec.FR.modes(), 0, true, PACKET_MILLIS, false, JITTER_MILLIS);
        media = new Gateway(
                settings, endpoint.rateKbps(), random.nextInt(), this::send, complaint -> firstComplaint = complaint);
        port.setReceiver(this);
        setFormats(List.of());
    }

    public EndpointName endpoint() {
        return endpoint;
    }

    public RtpStatistics statistics() {
        return statistics;
    }

    /** How often something has happened on the network side. */
    public long count(NetworkEvent event) {
        return media.count(event);
    }

    /** What was wrong with the first packet that did not fit its format, or empty. */
    public String firstComplaint() {
        return firstComplaint.replaceFirst("^.*?: ", "").replaceFirst("; set .*", "");
    }

    /** The formats that the call agent has named last. */
    public List<MediaFormat> formats() {
        return formats;
    }

    /** Whether the network is meant to send speech for the downlink. */
    boolean expectsPackets() {
        return mode.receives() && peer != null;
    }

    /** The mode that the session description allows in place of a wanted one. */
    Mode nearestAllowed(Mode wanted) {
        return allowedModes.getOrDefault(wanted, wanted);
    }

    /**
     * Sends a frame of the uplink. While nothing may be sent only the timestamp moves on, or the peer would see a loss.
     */
    void sendUplink(SpeechFrame frame) {
        if (!sendsPackets()) {
            media.skipPeriod();
            return;
        }
        Mode request = frame.request();
        if (request == null) {
            media.accept(frame);
        } else {
            outgoing.copyFrom(frame).setRequest(nearestAllowed(request));
            media.accept(outgoing);
        }
    }

    boolean sendsPackets() {
        return mode.sends() && peer != null;
    }

    void setMode(ConnectionMode newMode) {
        mode = newMode;
    }

    boolean canReach(SessionDescription remote) {
        return !remote.wantsPackets() || port.canReach(remote.address().getAddress());
    }

    void setRemote(SessionDescription remote) {
        peer = remote.wantsPackets() ? remote.address() : null;
        setFormats(remote.formats());
    }

    void setFormats(List<MediaFormat> named) {
        formats = named;
        Map<Codec, RtpPayload> payloads = new EnumMap<>(Codec.class);
        for (Codec codec : Codec.values()) {
            MediaFormat format = formatOf(codec);
            payloads.put(
                    codec,
                    new RtpPayload(
                            format.payloadType(), codec == Codec.HR || format.isOctetAligned(), format.isExtended()));
        }
        MediaFormat clearMode =
                named.stream().filter(MediaFormat::isClearMode).findFirst().orElse(MediaFormat.CLEARMODE);
        MediaFormat preferred = answeredFormats().get(0);
        Codec expected = Objects.requireNonNullElse(preferred.codec(), Codec.FR);
        media.setPayloads(payloads, clearMode.payloadType(), expected);
        for (Mode each : Mode.values()) {
            allowedModes.put(each, formatOf(each.codec()).nearestAllowed(each));
        }
        clockRateHz = 50 * expected.samplesPerFrame();
    }

    /** The frames decide the codec. One that the call agent has not named is sent in its usual format. */
    private MediaFormat formatOf(Codec codec) {
        return formats.stream()
                .filter(format -> format.codec() == codec)
                .findFirst()
                .orElse(MediaFormat.usualFor(codec));
    }

    /** The formats that TRAU frames can carry. If the call agent has named none of those, its own are echoed. */
    private List<MediaFormat> answeredFormats() {
        List<MediaFormat> carried = formats.stream()
                .filter(format -> format.codec() != null || format.isClearMode())
                .toList();
        if (!carried.isEmpty()) {
            return carried;
        }
        return formats.isEmpty()
                ? List.of(MediaFormat.usualFor(endpoint.rateKbps() == 8 ? Codec.HR : Codec.FR))
                : formats;
    }

    /** Our end, for the answer to a call agent. */
    SessionDescription localDescription(InetAddress callAgent) {
        return new SessionDescription(
                id, port.addressFor(peer == null ? callAgent : peer.getAddress()), answeredFormats());
    }

    private void send(byte[] datagram, int length) {
        if (mode.sends() && peer != null && port.send(datagram, length, peer)) {
            statistics.onSent(length);
        }
    }

    @Override
    public void receive(byte[] datagram, int length, InetSocketAddress sender, long nowNanos) {
        if (peer == null) {
            // The far end may start to send before the call agent has said who it is.
            return;
        }
        if (!sender.equals(peer)) {
            media.add(NetworkEvent.FOREIGN);
            return;
        }
        RtpHeader header = RtpHeader.parse(datagram, length);
        if (header != null) {
            statistics.onReceived(header, length, clockRateHz, nowNanos);
        }
        if (mode.receives()) {
            media.receive(datagram, length);
        } else if (mode == ConnectionMode.LOOPBACK && header != null && port.send(datagram, length, sender)) {
            statistics.onSent(length);
        }
    }

    void close() {
        port.close();
    }
}
