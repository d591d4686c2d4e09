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
final class PlayoutBuffer<T> {
    private static final int LATE_PACKETS_TO_RESTART = 3;

    private final List<T> slots = new ArrayList<>();
    private final boolean[] filled;
    private final int depthSlots;
    private long nextToPlay;
    private long newestIndex = -1;
    private long lastIndex;
    private int lastTimestamp;
    private int lastSequence;
    private int lastSsrc;
    private int lastCount;
    private boolean started;
    private int latePacketsInRow;

    PlayoutBuffer(int depthSlots, int slotsPerSecond, Supplier<T> factory) {
        this.depthSlots = depthSlots;
        filled = new boolean[2 * depthSlots + 4 * slotsPerSecond];
        for (int i = 0; i < filled.length; i++) {
            slots.add(factory.get());
        }
    }

    /** Returns the first of the slots for a packet that covers {@code count} of them. */
    long place(RtpHeader header, int timestampStep, int count) {
        int sequenceStep = (short) (header.sequence() - lastSequence);
        long index = lastIndex + Math.round((double) (header.timestamp() - lastTimestamp) / timestampStep);
        boolean isNewest = sequenceStep > 0;
        if (isNewest) {
            // Some gateways stamp packets with their own clock, which can put two in one slot.
            index = Math.max(index, lastIndex + lastCount);
        }
        boolean isLate = index < nextToPlay;
        if (isLate) {
            latePacketsInRow++;
        } else {
            latePacketsInRow = 0;
        }
        boolean isNewStream = !started || header.ssrc() != lastSsrc;
        boolean isOutOfReach =
                index + count > nextToPlay + filled.length || latePacketsInRow >= LATE_PACKETS_TO_RESTART;
        boolean comesAfterPause = isNewest && newestIndex < nextToPlay;
        boolean startsTalkspurt = comesAfterPause && (isLate || header.marker());
        if (isNewStream || isOutOfReach || startsTalkspurt) {
            index = nextToPlay + depthSlots;
            latePacketsInRow = 0;
        } else if (!isNewest) {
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
        if (index < nextToPlay || index >= nextToPlay + filled.length) {
            return null;
        }
        newestIndex = Math.max(newestIndex, index);
        filled[(int) (index % filled.length)] = true;
        return slots.get((int) (index % filled.length));
    }

    /** The slot whose time has come, or null if nothing came for it. */
    @Nullable
    T take() {
        // When the buffer has grown to over twice its depth, empty slots are skipped to bring the delay down again.
        if (!filled[(int) (nextToPlay % filled.length)] && newestIndex - nextToPlay > 2L * depthSlots + 2) {
            nextToPlay++;
        }
        int index = (int) (nextToPlay++ % filled.length);
        boolean present = filled[index];
        filled[index] = false;
        return present ? slots.get(index) : null;
    }
}
