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
    private int payloadOctets;

    /** Creates a receiver of SAToP if it is given a deframer, and otherwise of CESoPSN. */
    public PseudowireReceiver(TimeslotQueue queue, @Nullable Deframer deframer, LineCounters counters) {
        this.counters = counters;
        this.deframer = deframer;
        collector = new FrameCollector(queue);
        frameOctets = deframer == null ? Integer.bitCount(queue.mask()) : Timeslots.COUNT;
        buffer = new JitterBuffer(new InOrder(), counters);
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
        if (!failed && (octets == 0 || (deframer == null && octets % frameOctets != 0))) {
            return false;
        }
        if (!failed || payloadOctets == 0) {
            payloadOctets = failed ? 8 * frameOctets : octets;
        }
        int packetTicks = Math.max(1, payloadOctets / frameOctets);
        buffer.offer(
                ControlWord.sequence(datagram, offset),
                1,
                datagram,
                length,
                Math.max(3, REORDER_TICKS / packetTicks),
                Math.max(8, REACH_TICKS / packetTicks));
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
            if (deframer != null) {
                deframer.conceal(units * payloadOctets);
            } else {
                collector.addOnes(units * payloadOctets / frameOctets);
            }
        }
    }
}
