package io.trausim.e1.packet;

import io.trausim.e1.FrameCollector;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.util.Arrays;

/**
 * Receives the TDM data of OCTOI. A timeslot that a packet leaves out keeps its last value.
 *
 * <pre>
 * 01 02 | frame number (16) | timeslot mask (32) | frames, or with an empty mask their count
 * </pre>
 */
public final class OctoiReceiver implements PacketReceiver {
    public static final int VERSION = 1;
    public static final int TDM_DATA = 2;
    public static final int HEADER_OCTETS = 8;

    private final FrameCollector collector;
    private final LineCounters counters;
    private final JitterBuffer buffer;
    private final int reachTicks;
    private int reorderTicks = REORDER_TICKS;
    private final byte[] frame = new byte[Timeslots.COUNT];

    /** Creates a receiver for a queue of all 31 timeslots. */
    public OctoiReceiver(TimeslotQueue queue, LineCounters counters) {
        this(queue, counters, REACH_TICKS);
    }

    /** Creates a receiver that takes a jump of up to {@code reachTicks}, at most 4 s, for frames that were lost. */
    public OctoiReceiver(TimeslotQueue queue, LineCounters counters, int reachTicks) {
        this.reachTicks = reachTicks;
        collector = new FrameCollector(queue);
        this.counters = counters;
        buffer = new JitterBuffer(new InOrder(), counters);
        reset();
    }

    /** The frames in a datagram, or 0 if it is not TDM data. */
    public static int frameCount(byte[] datagram, int length) {
        if (length <= HEADER_OCTETS || (datagram[0] & 15) != VERSION || datagram[1] != TDM_DATA) {
            return 0;
        }
        int timeslots = Integer.bitCount(mask(datagram));
        if (timeslots == 0) {
            return length == HEADER_OCTETS + 1 ? datagram[HEADER_OCTETS] & 0xFF : 0;
        }
        return (length - HEADER_OCTETS) % timeslots == 0 ? (length - HEADER_OCTETS) / timeslots : 0;
    }

    public static int frameNumber(byte[] datagram) {
        return (datagram[2] & 0xFF) << 8 | (datagram[3] & 0xFF);
    }

    private static int mask(byte[] datagram) {
        return datagram[4] << 24 | (datagram[5] & 0xFF) << 16 | (datagram[6] & 0xFF) << 8 | (datagram[7] & 0xFF);
    }

    @Override
    public void setReorderTicks(int ticks) {
        reorderTicks = ticks;
    }

    @Override
    public void reset() {
        buffer.reset();
        collector.flush();
        Arrays.fill(frame, (byte) -1);
    }

    @Override
    public boolean accept(byte[] datagram, int length) {
        int frames = frameCount(datagram, length);
        if (frames > 0) {
            buffer.offer(frameNumber(datagram), frames, datagram, length, reorderTicks, reachTicks);
        }
        return frames > 0;
    }

    @Override
    public void flush(boolean all) {
        if (all) {
            buffer.flush();
        }
        collector.flush();
    }

    private final class InOrder implements JitterBuffer.Output {
        @Override
        public void onPacket(byte[] datagram, int length) {
            int index = HEADER_OCTETS;
            for (int frames = frameCount(datagram, length); frames > 0; frames--) {
                for (int rest = mask(datagram); rest != 0; rest &= rest - 1) {
                    frame[Timeslots.first(rest)] = datagram[index++];
                }
                collector.add(frame, 1);
            }
        }

        @Override
        public void onLost(int units) {
            counters.noteFill(LineEvent.PACKET_LOST, collector.ticksAhead(), units);
            collector.addOnes(units);
        }
    }
}
