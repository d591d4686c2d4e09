package io.trausim.e1.packet;

import io.trausim.e1.FrameCollector;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Deframer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Receives SAToP, which carries the whole bit stream, or CESoPSN, which carries chosen timeslots frame by frame. */
public final class PseudowireReceiver implements PacketReceiver {
    private static final byte[] ONES = new byte[JitterBuffer.MAX_DATAGRAM_OCTETS];

    static {
        Arrays.fill(ONES, (byte) -1);
    }

    private final LineCounters counters;
    private final @Nullable Deframer deframer;
    private final FrameCollector collector;
    private final int frameOctets;
    private final JitterBuffer buffer;
    private int reorderTicks = REORDER_TICKS;
    private int payloadOctets;
    private boolean hasHadPayload;

    /** Creates a receiver of SAToP if it is given a deframer, and otherwise of CESoPSN. */
    public PseudowireReceiver(TimeslotQueue queue, @Nullable Deframer deframer, LineCounters counters) {
        this(
                queue,
                deframer,
                counters,
                usualFrames(deframer == null ? Integer.bitCount(queue.mask()) : Timeslots.COUNT));
    }

    /** Creates a receiver that expects packets of some frames, until one with a payload shows how many they have. */
    public PseudowireReceiver(
            TimeslotQueue queue, @Nullable Deframer deframer, LineCounters counters, int framesPerPacket) {
        this.counters = counters;
        this.deframer = deframer;
        collector = new FrameCollector(queue);
        frameOctets = deframer == null ? Integer.bitCount(queue.mask()) : Timeslots.COUNT;
        payloadOctets = framesPerPacket * frameOctets;
        buffer = new JitterBuffer(new InOrder(), counters);
    }

    /** The frames in a packet unless the ends are told otherwise (RFC 4553 5.1, RFC 5086 5.2). */
    public static int usualFrames(int frameOctets) {
        if (frameOctets == 1) {
            return 64;
        }
        return frameOctets <= 4 ? 32 : 8;
    }

    @Override
    public boolean accept(byte[] datagram, int length) {
        int offset = ControlWord.offset(datagram, length);
        if (offset < 0) {
            return false;
        }
        int octets = ControlWord.payloadOctets(datagram, offset, length);
        boolean failed = (datagram[offset] & ControlWord.L_BIT) != 0;
        if (!failed && (datagram[offset] & ControlWord.M_BITS) == ControlWord.M_SIGNALLING) {
            return true;
        }
        boolean fits = octets > 0 && (deframer != null || octets % frameOctets == 0);
        if (!failed && !fits) {
            return false;
        }
        // A sender whose E1 has failed may leave the payload out, so a sound packet is trusted first.
        if (fits && (!failed || !hasHadPayload)) {
            payloadOctets = octets;
        }
        if (!failed) {
            hasHadPayload = true;
        }
        int packetTicks = Math.max(1, payloadOctets / frameOctets);
        int fewestDepthPackets = reorderTicks < REORDER_TICKS ? 1 : 3;
        int depthPackets = Math.max(fewestDepthPackets, reorderTicks / packetTicks);
        int reachPackets = Math.max(8, REACH_TICKS / packetTicks);
        buffer.offer(ControlWord.sequence(datagram, offset), 1, datagram, length, depthPackets, reachPackets);
        return true;
    }

    @Override
    public void flush(boolean all) {
        if (all) {
            buffer.flush();
        }
        collector.flush();
        if (deframer != null) {
            deframer.flush();
        }
    }

    @Override
    public void setReorderTicks(int ticks) {
        reorderTicks = ticks;
    }

    @Override
    public void reset() {
        buffer.reset();
        flush(false);
    }

    private void take(byte[] payload, int offset, int octets) {
        if (deframer != null) {
            deframer.feed(payload, offset, octets);
            return;
        }
        for (int done = 0; done < octets; done += frameOctets) {
            collector.add(payload, offset + done);
        }
    }

    private final class InOrder implements JitterBuffer.Output {
        @Override
        public void onPacket(byte[] datagram, int length) {
            int offset = ControlWord.offset(datagram, length);
            boolean failed = (datagram[offset] & ControlWord.L_BIT) != 0;
            if (deframer == null) {
                counters.set(LineEvent.AIS, failed);
                counters.set(
                        LineEvent.REMOTE_ALARM,
                        !failed && (datagram[offset] & ControlWord.M_BITS) == ControlWord.M_REMOTE_ALARM);
            }
            if (failed) {
                take(ONES, 0, payloadOctets);
            } else {
                take(datagram, offset + ControlWord.OCTETS, ControlWord.payloadOctets(datagram, offset, length));
            }
        }

        @Override
        public void onLost(int units) {
            int aheadTicks = deframer == null ? collector.ticksAhead() : deframer.ticksAhead();
            counters.noteFill(LineEvent.PACKET_LOST, aheadTicks, (long) units * payloadOctets / frameOctets);
            if (deframer != null) {
                deframer.conceal(units * payloadOctets);
            } else {
                collector.addOnes(units * payloadOctets / frameOctets);
            }
        }
    }
}
