package io.trausim.trau.gateway;

import io.trausim.internal.Internal;
import io.trausim.speech.rtp.RtpHeader;
import org.jspecify.annotations.Nullable;

/** The packets of one connection, with the loss and the jitter of those that arrive (RFC 3550 A.1, A.3 and A.8). */
@Internal
public final class RtpStatistics {
    /** A sequence number that is further from the highest so far belongs to a stream that has started again. */
    static final int LONGEST_DROPOUT_PACKETS = 3000;

    /** So many of the latest sequence numbers are remembered, so that a duplicate does not make up for a loss. */
    static final int LONGEST_MISORDER_PACKETS = Long.SIZE;

    private static final int JITTER_SMOOTHING = 16;

    private long sentPackets;
    private long sentOctets;
    private long receivedPackets;
    private long receivedOctets;
    private long duplicatePackets;
    private long lostPackets;
    private double jitterNanos;
    private @Nullable RtpHeader highest;
    private int latestTimestamp;
    private long latestArrivalNanos;

    /** A bit for each of the latest sequence numbers that has not come. The highest number has bit 0. */
    private long missing;

    void onSent(int octets) {
        sentPackets++;
        sentOctets += octets;
    }

    void onReceived(RtpHeader header, int octets, int clockRateHz, long arrivalNanos) {
        receivedPackets++;
        receivedOctets += octets;
        RtpHeader before = highest;
        int step = before == null ? 0 : (short) (header.sequence() - before.sequence());
        if (before == null || before.ssrc() != header.ssrc() || Math.abs(step) > LONGEST_DROPOUT_PACKETS) {
            missing = 0;
            highest = header;
        } else {
            countLoss(header, step);
            double sentApartNanos = (header.timestamp() - latestTimestamp) * 1e9 / clockRateHz;
            double differenceNanos = Math.abs((double) (arrivalNanos - latestArrivalNanos) - sentApartNanos);
            jitterNanos += (differenceNanos - jitterNanos) / JITTER_SMOOTHING;
        }
        latestTimestamp = header.timestamp();
        latestArrivalNanos = arrivalNanos;
    }

    /** Takes a packet whose sequence number is a step beyond the highest so far. */
    private void countLoss(RtpHeader header, int step) {
        if (step > 0) {
            lostPackets += step - 1;
            missing = step < LONGEST_MISORDER_PACKETS ? missing << step | ((1L << step) - 2) : ~1L;
            highest = header;
        } else if (-step < LONGEST_MISORDER_PACKETS && (missing >>> -step & 1) == 1) {
            missing &= ~(1L << -step);
            lostPackets--;
        } else {
            duplicatePackets++;
        }
    }

    public long sentPackets() {
        return sentPackets;
    }

    /** The packets that have come, without their duplicates. */
    public long receivedPackets() {
        return receivedPackets - duplicatePackets;
    }

    public long lostPackets() {
        return lostPackets;
    }

    public double jitterMillis() {
        return jitterNanos / 1e6;
    }

    /** The value of MGCP's "P:" line. As in osmo-mgw, the octets include the RTP headers. */
    String toConnectionParameters() {
        return "PS=" + sentPackets + ", OS=" + sentOctets + ", PR=" + receivedPackets + ", OR=" + receivedOctets
                + ", PL=" + lostPackets + ", JI=" + Math.round(jitterMillis());
    }
}
