package io.trausim.analyzer.detail;

import io.trausim.frame.Frame;
import io.trausim.link.ReceivedFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The latest frames of one stream, from which those around a finding are kept for good. */
public final class RecentFrames {
    /** A frame as it was on the line. */
    public record Kept(long tick, Frame frame, @Nullable Frame extension) {}

    /** How many frames are shown on either side of the one that a finding is about. */
    public static final int SHOWN_BESIDE = 2;

    /** One more is kept before them, as a frame may need the mode of the one before. */
    private static final int KEPT_BEFORE = SHOWN_BESIDE + 1;

    /** Without this limit, a direction that has stopped would collect a tick for every finding of the other. */
    private static final int MOST_PENDING_TICKS = 64;

    private static final int WORDS = Frame.BITS_16K / 64;

    /** A slot has the tick, and then the frame. */
    private static final int SLOT_WORDS = 1 + WORDS;

    private final Details details;
    private final int capacity;
    private final int frameBits;
    private final long[] ring;
    private final String streamName;

    /** The ticks, in order, around which frames are to be kept once those after them have come. */
    private final List<Long> pendingTicks = new ArrayList<>(0);

    /** The frames of channel b, slot for slot. It is null until the stream has had one. */
    private @Nullable Frame @Nullable [] extensions;

    private @Nullable RecentFrames opposite;
    private long addedFrames;

    /** Creates a ring of frames, whose capacity is a power of two. */
    RecentFrames(Details details, String streamName, int capacity, int frameBits) {
        this.streamName = streamName;
        this.details = details;
        this.capacity = capacity;
        this.frameBits = frameBits;
        ring = new long[capacity * SLOT_WORDS];
    }

    void pairWith(RecentFrames other) {
        opposite = other;
        other.opposite = this;
    }

    public void add(long tick, ReceivedFrame received) {
        int slot = slotOf(addedFrames);
        addedFrames++;
        ring[slot * SLOT_WORDS] = tick;
        System.arraycopy(received.frame().words(), 0, ring, slot * SLOT_WORDS + 1, WORDS);
        if (extensions != null || received.extension() != null) {
            addExtension(slot, received.extension());
        }
        if (!pendingTicks.isEmpty() && hasFramesAfter(pendingTicks.get(0))) {
            copyAround(pendingTicks.remove(0), details.framesAroundFindings);
        }
    }

    /** Whether the frame at a tick has come, and all those that are shown after it. */
    private boolean hasFramesAfter(long tick) {
        return addedFrames > SHOWN_BESIDE && tickOf(addedFrames - 1 - SHOWN_BESIDE) >= tick;
    }

    private void addExtension(int slot, @Nullable Frame extension) {
        if (extensions == null) {
            extensions = new Frame[capacity];
        }
        Frame reused = extensions[slot];
        if (extension == null) {
            extensions[slot] = null;
        } else if (reused == null) {
            extensions[slot] = new Frame().copyFrom(extension);
        } else {
            reused.copyFrom(extension);
        }
    }

    /** The slot of a frame, by its number from 0. */
    private int slotOf(long number) {
        return (int) number & (capacity - 1);
    }

    private long tickOf(long number) {
        return ring[slotOf(number) * SLOT_WORDS];
    }

    /** Keeps the frames of both directions around a tick: those that it still has, and those that are about to come. */
    public void keepAround(long tick) {
        keepOwnAround(tick);
        if (opposite != null) {
            opposite.keepOwnAround(tick);
        }
    }

    private void keepOwnAround(long tick) {
        copyAround(tick, details.framesAroundFindings);
        if (pendingTicks.size() < MOST_PENDING_TICKS) {
            pendingTicks.add(tick);
            Collections.sort(pendingTicks);
        }
    }

    /** Keeps its latest frames, which a finding about the end of the call may turn out to need. */
    public void keepLatest() {
        if (addedFrames > 0) {
            copyAround(tickOf(addedFrames - 1), details.framesBeforeStops);
        }
    }

    /** Ends the input. */
    public void finish() {
        pendingTicks.forEach(tick -> copyAround(tick, details.framesAroundFindings));
        pendingTicks.clear();
    }

    private void copyAround(long tick, EarliestFrames store) {
        long oldest = Math.max(0, addedFrames - capacity);
        long centre = addedFrames;
        while (centre > oldest && tickOf(centre - 1) >= tick) {
            centre--;
        }
        long first = Math.max(oldest, centre - KEPT_BEFORE);
        long end = Math.min(addedFrames, centre + SHOWN_BESIDE + 1);
        for (long number = first; number < end; number++) {
            store.offer(streamName, copyOf(number));
        }
    }

    private Kept copyOf(long number) {
        int slot = slotOf(number);
        Frame frame = new Frame();
        frame.setBitCount(frameBits);
        System.arraycopy(ring, slot * SLOT_WORDS + 1, frame.words(), 0, WORDS);
        Frame extension = extensions == null ? null : extensions[slot];
        return new Kept(tickOf(number), frame, extension == null ? null : new Frame().copyFrom(extension));
    }

    /** The frames that were kept between two ticks, in order. */
    public List<Kept> between(long fromTick, long toTick) {
        Map<Long, Kept> byTick = new TreeMap<>();
        for (EarliestFrames store : List.of(details.framesAroundFindings, details.framesBeforeStops)) {
            store.between(streamName, fromTick, toTick).forEach(frame -> byTick.put(frame.tick, frame));
        }
        return List.copyOf(byTick.values());
    }
}
