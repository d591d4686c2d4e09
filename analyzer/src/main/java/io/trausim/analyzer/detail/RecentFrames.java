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

    /** A direction that has stopped would otherwise wait for frames around every finding of the other. */
    private static final int MOST_WANTED = 64;

    private static final int WORDS = Frame.BITS_16K / 64;

    /** A slot has the tick, and then the frame. */
    private static final int SLOT_WORDS = 1 + WORDS;

    private final Details details;
    private final int capacity;
    private final int frameBits;
    private final long[] ring;
    private final String streamName;
    private final List<Long> wantedTicks = new ArrayList<>(0);
    private @Nullable Frame @Nullable [] extensions;
    private @Nullable RecentFrames opposite;
    private long count;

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
        int slot = (int) count++ & (capacity - 1);
        ring[slot * SLOT_WORDS] = tick;
        System.arraycopy(received.frame().words(), 0, ring, slot * SLOT_WORDS + 1, WORDS);
        if (extensions != null || received.extension() != null) {
            addExtension(slot, received.extension());
        }
        if (!wantedTicks.isEmpty() && count > SHOWN_BESIDE && tickOf(count - 1 - SHOWN_BESIDE) >= wantedTicks.get(0)) {
            copyAround(wantedTicks.remove(0), details.aroundFindings);
        }
    }

    private void addExtension(int slot, @Nullable Frame extension) {
        extensions = extensions == null ? new Frame[capacity] : extensions;
        Frame reused = extensions[slot];
        extensions[slot] = extension == null ? null : (reused == null ? new Frame() : reused).copyFrom(extension);
    }

    private long tickOf(long number) {
        return ring[((int) number & (capacity - 1)) * SLOT_WORDS];
    }

    /** Keeps the frames of both directions around a tick: those that it still has, and those that are about to come. */
    public void keepAround(long tick) {
        want(tick);
        if (opposite != null) {
            opposite.want(tick);
        }
    }

    private void want(long tick) {
        copyAround(tick, details.aroundFindings);
        if (wantedTicks.size() < MOST_WANTED) {
            wantedTicks.add(tick);
            Collections.sort(wantedTicks);
        }
    }

    /** Keeps its latest frames, which a finding about the end of the call may turn out to need. */
    public void keepLatest() {
        if (count > 0) {
            copyAround(tickOf(count - 1), details.ofEndings);
        }
    }

    /** Ends the input. */
    public void finish() {
        wantedTicks.forEach(tick -> copyAround(tick, details.aroundFindings));
        wantedTicks.clear();
    }

    private void copyAround(long tick, EarliestFrames store) {
        long oldest = Math.max(0, count - capacity);
        long centre = count;
        while (centre > oldest && tickOf(centre - 1) >= tick) {
            centre--;
        }
        for (long number = Math.max(oldest, centre - KEPT_BEFORE);
                number < Math.min(count, centre + SHOWN_BESIDE + 1);
                number++) {
            int slot = (int) number & (capacity - 1);
            Frame frame = new Frame();
            frame.setBitCount(frameBits);
            System.arraycopy(ring, slot * SLOT_WORDS + 1, frame.words(), 0, WORDS);
            Frame extension = extensions == null ? null : extensions[slot];
            store.offer(
                    streamName,
                    new Kept(tickOf(number), frame, extension == null ? null : new Frame().copyFrom(extension)));
        }
    }

    /** The frames that were kept between two ticks, in order. */
    public List<Kept> between(long fromTick, long toTick) {
        Map<Long, Kept> byTick = new TreeMap<>();
        for (EarliestFrames store : List.of(details.aroundFindings, details.ofEndings)) {
            store.between(streamName, fromTick, toTick).forEach(frame -> byTick.put(frame.tick, frame));
        }
        return List.copyOf(byTick.values());
    }
}
