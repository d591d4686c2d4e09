package io.trausim.e1.packet;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts packets back in the order of their 16-bit numbers. One that is in order passes at once; a gap is waited for
 * until enough has arrived behind it. Numbers count units, which are packets or, in OCTOI, E1 frames.
 */
public final class JitterBuffer {
    /** Takes what comes out. */
    public interface Output {
        void onPacket(byte[] datagram, int length);

        void onLost(int units);
    }

    private static final class HeldPacket {
        final byte[] datagram = new byte[MAX_DATAGRAM_OCTETS];
        int length;
        int number;
        int units;
    }

    /** The largest datagram of any line. */
    public static final int MAX_DATAGRAM_OCTETS = 9000;

    private final Output output;
    private final LineCounters counters;
    private final List<HeldPacket> held = new ArrayList<>();
    private final Deque<HeldPacket> unused = new ArrayDeque<>();
    private final BitSet lost = new BitSet(1 << 16);
    private boolean started;
    private int expected;
    private int numberAfterStray = -1;
    private @Nullable HeldPacket stray;

    public JitterBuffer(Output output, LineCounters counters) {
        this.output = output;
        this.counters = counters;
    }

    /** Forgets the numbering, for a peer that is known to have started again. */
    public void reset() {
        flush();
        started = false;
    }

    /**
     * Takes a packet.
     *
     * @param depthUnits how much may arrive behind a gap before it is given up
     * @param reachUnits how far from the expected number a packet may be and still belong to the same stream
     */
    public void offer(int number, int units, byte[] datagram, int length, int depthUnits, int reachUnits) {
        int ahead = started ? (short) (number - expected) : 0;
        if (Math.abs(ahead) > reachUnits) {
            // One packet far off is a stray; two in a row are a peer that has started again.
            if (number != numberAfterStray || stray == null) {
                stray = fill(stray == null ? new HeldPacket() : stray, number, units, datagram, length);
                numberAfterStray = (number + units) & 0xFFFF;
                counters.add(LineEvent.PACKET_LATE, 1);
                return;
            }
            counters.add(LineEvent.PACKET_LATE, -1);
            counters.add(LineEvent.PEER_RESTART, 1);
            flush();
            pass(stray.number, stray.units, stray.datagram, stray.length);
            ahead = 0;
        }
        numberAfterStray = -1;
        started = true;
        if (ahead < 0 && lost.get(number)) {
            counters.add(LineEvent.PACKET_LATE, 1);
            counters.add(LineEvent.PACKET_LOST, -1);
            lost.clear(number);
        } else if (ahead < 0) {
            counters.add(LineEvent.PACKET_DUPLICATE, 1);
        } else if (ahead == 0) {
            if (!held.isEmpty()) {
                counters.add(LineEvent.PACKET_REORDERED, 1);
            }
            pass(number, units, datagram, length);
            release(depthUnits);
        } else {
            hold(number, units, datagram, length);
            release(depthUnits);
        }
    }

    /** Stops waiting for any gap. */
    public void flush() {
        release(-1);
    }

    private void hold(int number, int units, byte[] datagram, int length) {
        int index = held.size();
        while (index > 0 && (short) (held.get(index - 1).number - number) >= 0) {
            index--;
        }
        if (index < held.size() && held.get(index).number == number) {
            counters.add(LineEvent.PACKET_DUPLICATE, 1);
            return;
        }
        if (index < held.size()) {
            counters.add(LineEvent.PACKET_REORDERED, 1);
        }
        held.add(
                index,
                fill(unused.isEmpty() ? new HeldPacket() : unused.removeLast(), number, units, datagram, length));
    }

    private static HeldPacket fill(HeldPacket packet, int number, int units, byte[] datagram, int length) {
        System.arraycopy(datagram, 0, packet.datagram, 0, length);
        packet.length = length;
        packet.number = number;
        packet.units = units;
        return packet;
    }

    private void release(int depthUnits) {
        while (!held.isEmpty()) {
            HeldPacket first = held.get(0);
            int gap = (short) (first.number - expected);
            int newestAhead = (short) (held.get(held.size() - 1).number - expected);
            if (gap > 0 && newestAhead <= depthUnits) {
                return;
            }
            if (gap > 0) {
                counters.add(LineEvent.PACKET_LOST, (gap + first.units - 1) / first.units);
                for (int i = 0; i < gap; i++) {
                    lost.set((expected + i) & 0xFFFF);
                }
                output.onLost(gap);
            }
            if (gap >= 0) {
                pass(first.number, first.units, first.datagram, first.length);
            }
            unused.addLast(held.remove(0));
        }
    }

    private void pass(int number, int units, byte[] datagram, int length) {
        lost.clear(number);
        expected = (number + units) & 0xFFFF;
        output.onPacket(datagram, length);
    }
}
