package io.trausim.trau.network;

import io.trausim.speech.rtp.RtpHeader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A jitter buffer of equal time slots, filled by RTP timestamp and emptied at the line's pace. Each packet is placed
 * relative to the one before, so a talkspurt that starts off the grid is simply the new reference.
 */
final class Playout<T> {
    private static final int LATE_PACKETS_TO_RESTART = 3;

    private final List<T> slots = new ArrayList<>();
    private final boolean[] filled;
    private final int depth;
    private long next;
    private long newest = -1;
    private long lastIndex;
    private int lastTimestamp;
    private int lastSequence;
    private int lastSsrc;
    private int lastCount;
    private boolean started;
    private int latePackets;

    Playout(int depthSlots, int slotsPerSecond, Supplier<T> factory) {
        depth = depthSlots;
        filled = new boolean[2 * depthSlots + 4 * slotsPerSecond];
        for (int i = 0; i < filled.length; i++) {
            slots.add(factory.get());
        }
    }

    /** Returns the first of the slots for a packet that covers {@code count} of them. */
    long place(RtpHeader header, int timestampStep, int count) {
        int sequenceStep = (short) (header.sequence() - lastSequence);
        long index = lastIndex + Math.round((double) (header.timestamp() - lastTimestamp) / timestampStep);
        // Some gateways stamp packets with their own clock, which can put two in one slot.
        index = sequenceStep > 0 ? Math.max(index, lastIndex + lastCount) : index;
        latePackets = index < next ? latePackets + 1 : 0;
        boolean drained = newest < next && sequenceStep > 0;
        if (!started
                || header.ssrc() != lastSsrc
                || index + count > next + filled.length
                || latePackets >= LATE_PACKETS_TO_RESTART
                || (drained && (index < next || header.marker()))) {
            index = next + depth;
            latePackets = 0;
        } else if (sequenceStep <= 0) {
            return index;
        }
        started = true;
        lastIndex = index;
        lastCount = count;
        lastTimestamp = header.timestamp();
        lastSequence = header.sequence();
        lastSsrc = header.ssrc();
        return index;
    }

    /** The slot to write into, or null if its time has passed. */
    @Nullable
    T claim(long index) {
        if (index < next || index >= next + filled.length) {
            return null;
        }
        newest = Math.max(newest, index);
        filled[(int) (index % filled.length)] = true;
        return slots.get((int) (index % filled.length));
    }

    /** The slot whose time has come, or null if nothing came for it. */
    @Nullable
    T take() {
        // Delay that has built up is given back in the gaps.
        if (!filled[(int) (next % filled.length)] && newest - next > 2L * depth + 2) {
            next++;
        }
        int index = (int) (next++ % filled.length);
        boolean present = filled[index];
        filled[index] = false;
        return present ? slots.get(index) : null;
    }
}
