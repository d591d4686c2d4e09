package io.trausim.trau.gateway;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataTerminal;
import io.trausim.internal.Internal;
import io.trausim.link.Endpoint;
import io.trausim.link.EndpointFilter;
import io.trausim.link.Transmission;
import io.trausim.speech.mgcp.EndpointName;
import io.trausim.sync.Background;
import io.trausim.trau.Trau;
import io.trausim.trau.TrauSettings;
import io.trausim.trau.network.NetworkEvent;
import org.jspecify.annotations.Nullable;

/**
 * One sub-channel of the gateway: a TRAU, and its connection while it has one. The TRAU answers an uplink with or
 * without a connection, as a BTS gives its call up if no downlink comes.
 */
@Internal
public final class GatewayEndpoint {
    private final EndpointName name;
    private final Trau trau;
    private final DownlinkShaper shaper = new DownlinkShaper();
    private @Nullable Connection connection;
    private NetworkSilences silences = new NetworkSilences();
    private long downlinkTick;
    private long dataPackets;

    public GatewayEndpoint(EndpointName name, TrauSettings settings) {
        this.name = name;
        trau = new Trau(settings, this::nextDownlinkSpeech, this::takeUplinkSpeech);
        trau.skipLongGaps();
        trau.connect(new DataToNetwork());
    }

    public EndpointName name() {
        return name;
    }

    public Trau trau() {
        return trau;
    }

    public @Nullable Connection connection() {
        return connection;
    }

    /** The times in which the network of the latest connection had nothing for the downlink. */
    public NetworkSilences silences() {
        return silences;
    }

    void setConnection(@Nullable Connection newConnection) {
        connection = newConnection;
        if (newConnection != null) {
            silences = new NetworkSilences();
            dataPackets = 0;
        }
    }

    /** What a port is to drive. */
    public Endpoint end() {
        return new EndpointFilter(trau) {
            @Override
            public void next(long tick, Transmission transmission) {
                downlinkTick = tick;
                if (!trau.hasUplink()) {
                    // A BTS may leave ones and not the idle pattern, and must not get an alarm for that while its
                    // release is under way.
                    trau.onBackground(tick, Background.IDLE);
                }
                if (trau.isIdle()) {
                    shaper.restart();
                }
                super.next(tick, transmission);
            }

            @Override
            protected void afterFrame(long tick, Transmission transmission) {}
        };
    }

    private void takeUplinkSpeech(SpeechFrame frame) {
        if (connection != null) {
            connection.sendUplink(frame);
        }
    }

    private void nextDownlinkSpeech(Mode requested, boolean dtx, SpeechFrame frame) {
        Mode uplinkLimit = requested.codec().highestMode(name.rateKbps());
        if (connection == null) {
            frame.reset(requested, FrameClass.NO_DATA);
        } else {
            connection.media.next(requested, dtx, frame);
            uplinkLimit = connection.nearestAllowed(lower(uplinkLimit, frame.request()));
            notePeriod(
                    connection,
                    !frame.frameClass().isEmpty() && !frame.frameClass().isBad());
        }
        shaper.shape(frame, requested, dtx, trau.isBuildingFrameWithCmi());
        frame.setRequest(uplinkLimit);
    }

    private static Mode lower(Mode mode, @Nullable Mode limit) {
        if (limit == null || limit.codec() != mode.codec()) {
            return mode;
        }
        return limit.compareTo(mode) < 0 ? limit : mode;
    }

    private void notePeriod(Connection current, boolean hadContent) {
        if (trau.hasUplink()) {
            silences.addPeriod(downlinkTick, hadContent, current.expectsPackets());
        }
    }

    private final class DataToNetwork implements DataTerminal {
        @Override
        public void next(DataBlock block) {
            if (connection != null) {
                connection.media.next(block);
                long packets = connection.count(NetworkEvent.RECEIVED);
                notePeriod(connection, packets != dataPackets);
                dataPackets = packets;
            }
        }

        @Override
        public void accept(DataBlock block) {
            if (connection != null && connection.sendsPackets() && block.format() != DataFormat.SYNC_14400) {
                connection.media.accept(block);
            }
        }
    }
}
