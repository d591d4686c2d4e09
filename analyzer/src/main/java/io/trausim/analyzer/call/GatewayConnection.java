package io.trausim.analyzer.call;

import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.FrameType;
import java.util.List;
import java.util.Set;

/**
 * What a media gateway knew of one call. It is signalling for the judge: the call lasts until its connection is
 * deleted.
 *
 * @param endpoint its name in MGCP
 * @param time from the CRCX to the DLCX, or to the far future if none has come
 * @param offers what the session descriptions named, the earliest first
 * @param silences the times in which the gateway had to make the downlink up, as the network had nothing for it
 * @param wasOneWay whether those times fill nearly all of it
 * @param troubles what went wrong on the network side
 */
public record GatewayConnection(
        String endpoint,
        Interval time,
        List<Offer> offers,
        Rtp rtp,
        List<Interval> silences,
        boolean wasOneWay,
        List<Call.Remark> troubles) {
    /**
     * The frame types that a session description allowed from a tick on.
     *
     * @param names its formats in words
     */
    public record Offer(long tick, Set<FrameType> types, String names) {}

    /** The packets of the connection. The loss and the jitter are those of what arrived. */
    public record Rtp(long sentPackets, long receivedPackets, long lostPackets, double jitterMillis) {}

    public boolean wasDeleted() {
        return time.toTick() != Ticks.FAR_FUTURE;
    }
}
