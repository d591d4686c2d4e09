package io.trausim.engine.gateway;

import io.trausim.analyzer.call.GatewayConnection;
import io.trausim.codec.Codec;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import io.trausim.speech.mgcp.MediaFormat;
import io.trausim.trau.gateway.Connection;
import io.trausim.trau.gateway.GatewayEndpoint;
import io.trausim.trau.gateway.RtpStatistics;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sees on the line's thread when the calls of one endpoint begin and end. A call begins with its uplink or its
 * connection. It ends when that connection is deleted or, if it never had one, when the TRAU has gone idle.
 */
final class CallTracker {
    /** The TRAU knows of an uplink only after some frames, so the judge gets this much of the time before. */
    static final int LEAD_IN_TICKS = 10 * Frame.TICKS;

    /** A connection whose session description keeps changing has only its latest ones held against its frames. */
    private static final int MOST_OFFERS = 16;

    final GatewayEndpoint endpoint;

    private final SubChannel channel;
    private final BooleanSupplier hearsCall;
    private final Consumer<CallWindow> judge;
    private final List<GatewayConnection.Offer> offers = new ArrayList<>();
    private @Nullable CallWindow window;
    private @Nullable Connection connection;
    private List<MediaFormat> latestFormats = List.of();
    private long createdTick;
    private long previousEndTick;

    /** A BSC keeps the radio channel for some seconds after the DLCX. The frames of that time are no new call. */
    private boolean uplinkOutlastsCall;

    CallTracker(GatewayEndpoint endpoint, SubChannel channel, BooleanSupplier hearsCall, Consumer<CallWindow> judge) {
        this.endpoint = endpoint;
        this.channel = channel;
        this.hearsCall = hearsCall;
        this.judge = judge;
    }

    /** Is called before each block of the uplink, with the tick at which that starts. */
    void update(long tick) {
        if (!endpoint.trau().hasUplink()) {
            uplinkOutlastsCall = false;
        }
        if (window == null && (connection != null || (!uplinkOutlastsCall && hearsCall.getAsBoolean()))) {
            window = new CallWindow(channel, Math.max(previousEndTick, tick - LEAD_IN_TICKS));
            judge.accept(window);
        } else if (connection == null && endpoint.trau().isIdle()) {
            close(tick, null);
        }
        if (connection != null) {
            noteOffer(connection.formats(), tick);
        }
    }

    /** Takes the endpoint's new connection, or the lack of one. */
    void onConnectionChanged(long tick) {
        if (connection != null) {
            close(tick, describe(connection, tick));
            uplinkOutlastsCall = true;
        } else if (!endpoint.trau().hasUplink()) {
            // Frames that have ended before the connection came were a call of their own.
            close(tick, null);
        }
        connection = endpoint.connection();
        createdTick = tick;
        offers.clear();
        latestFormats = List.of();
    }

    /** Ends the watch of a call that is still going on. */
    void finish(long tick) {
        close(tick, connection == null ? null : describe(connection, Ticks.FAR_FUTURE));
    }

    private void close(long tick, @Nullable GatewayConnection ofCall) {
        if (window != null) {
            window.connection = ofCall;
            window.toTick = tick;
            window = null;
            previousEndTick = tick;
        }
    }

    private void noteOffer(List<MediaFormat> formats, long tick) {
        if (formats.equals(latestFormats)) {
            return;
        }
        latestFormats = formats;
        Set<FrameType> types = EnumSet.noneOf(FrameType.class);
        for (MediaFormat format : formats) {
            Codec codec = format.codec();
            if (codec != null) {
                types.add(FrameType.of(codec));
            } else if (format.isClearMode()) {
                types.addAll(List.of(FrameType.DATA, FrameType.EXTENDED_DATA));
            }
        }
        if (offers.size() == MOST_OFFERS) {
            offers.remove(0);
        }
        offers.add(new GatewayConnection.Offer(
                tick, types, formats.stream().map(MediaFormat::name).collect(Collectors.joining(", "))));
    }

    private GatewayConnection describe(Connection ended, long deletedTick) {
        RtpStatistics statistics = ended.statistics();
        return new GatewayConnection(
                ended.endpoint().toString(),
                new Interval(createdTick, deletedTick),
                List.copyOf(offers),
                new GatewayConnection.Rtp(
                        statistics.sentPackets(),
                        statistics.receivedPackets(),
                        statistics.lostPackets(),
                        statistics.jitterMillis()),
                endpoint.silences().all().stream()
                        .map(each -> new Interval(each.fromTick(), each.toTick()))
                        .toList(),
                endpoint.silences().fillCall(),
                NetworkTroubles.of(ended, endpoint.silences().longestUnexpectedFrames(), createdTick));
    }
}
