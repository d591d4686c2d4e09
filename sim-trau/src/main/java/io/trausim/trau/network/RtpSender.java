package io.trausim.trau.network;

import io.trausim.speech.rtp.RtpHeader;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Sends the RTP packets of one stream, at once or, to meet a time alignment, a little later. */
public final class RtpSender {
    /** Takes datagrams, each valid only during the call. */
    public interface Output {
        void send(byte[] datagram, int length);
    }

    private record Delayed(long dueNanos, byte[] datagram) {}

    private static final long FRAME_NANOS = 20_000_000;

    /** A packet is put together here, its payload from {@link RtpHeader#OCTETS} on. */
    final byte[] datagram = new byte[RtpHeader.OCTETS + 2048];

    private final Output output;

    private final int ssrc;
    private final Deque<Delayed> delayed = new ArrayDeque<>();
    private int sequence;
    private long delayNanos;
    private long nowNanos;

    RtpSender(int seed, Output output) {
        this.output = output;
        ssrc = seed;
        sequence = seed >>> 16;
    }

    void send(boolean marker, int payloadType, int timestamp, int payloadLength) {
        RtpHeader.write(marker, payloadType, sequence++, timestamp, ssrc, datagram);
        if (delayNanos == 0 && delayed.isEmpty()) {
            output.send(datagram, RtpHeader.OCTETS + payloadLength);
        } else {
            delayed.addLast(
                    new Delayed(nowNanos + delayNanos, Arrays.copyOf(datagram, RtpHeader.OCTETS + payloadLength)));
        }
    }

    /** Moves the sending within the 20 ms. Speech cannot be sent before it exists, so an advance may become a delay. */
    void shift(long nanos) {
        delayNanos = Math.floorMod(delayNanos + nanos, FRAME_NANOS);
    }

    void advance(long now) {
        nowNanos = now;
        while (!delayed.isEmpty() && delayed.getFirst().dueNanos - now <= 0) {
            byte[] due = delayed.removeFirst().datagram;
            output.send(due, due.length);
        }
    }
}
