package io.trausim.analyzer.detail;

import io.trausim.codec.Mode;
import io.trausim.frame.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one direction of a call did over time, as runs of equal frames. When they get too many, those that are close
 * together are merged, so that memory stays flat.
 */
public final class StateLog {
    /**
     * What a frame period held. Runs that are merged show DAMAGE if one of them has it, or else RADIO_LOSS if one has
     * that.
     */
    public enum Kind {
        NO_FRAMES,
        PAUSE,
        SPEECH,
        DATA,
        RADIO_LOSS,
        DAMAGE
    }

    private static final int MOST_RUNS = 1024;

    /** A state is a kind, a mode's ordinal plus one, and the tick within 20 ms at which the frames start. */
    private static final int MODE_SHIFT = 3;

    private static final int PHASE_SHIFT = 8;
    private static final int STATE_BITS = 16;
    private static final int KIND_MASK = (1 << MODE_SHIFT) - 1;

    /** Each run has its state in the low 16 bits, and its first tick in those above. */
    private long[] runs = new long[4];

    private int size;
    private int state = -1;
    private long resolutionTicks;

    public void add(long tick, Kind kind, @Nullable Mode mode) {
        int phase = (int) (tick % Frame.TICKS);
        int modeCode = mode == null ? 0 : mode.ordinal() + 1;
        int next = phase << PHASE_SHIFT | modeCode << MODE_SHIFT | kind.ordinal();
        if (next != state) {
            start(tick, next);
        }
    }

    /** Says that from a tick on there were no sound frames, which replaces what was said of the time since. */
    public void addGap(long tick, Kind kind) {
        while (size > 0 && tick(size - 1) >= tick) {
            size--;
        }
        state = size == 0 ? -1 : state(size - 1);
        if (state != kind.ordinal()) {
            start(tick, kind.ordinal());
        }
    }

    private void start(long tick, int next) {
        if (size == MOST_RUNS) {
            coarsen(MOST_RUNS / 2);
        }
        if (size == runs.length) {
            runs = Arrays.copyOf(runs, Math.min(MOST_RUNS, 2 * size + 2));
        }
        long earliestTick = size == 0 ? 0 : tick(size - 1);
        runs[size] = Math.max(tick, earliestTick) << STATE_BITS | next;
        size++;
        state = next;
    }

    /** Merges runs until there are no more than so many. */
    public void coarsen(int mostRuns) {
        if (size <= mostRuns) {
            return;
        }
        // The runs that start within one slice of time become at most two: their summary, and the rest of the last.
        long sliceTicks = 1 + 2 * (tick(size - 1) - tick(0)) / Math.max(1, mostRuns - 2);
        long[] merged = new long[mostRuns + 2];
        int count = 0;
        int first = 0;
        while (first < size) {
            long sliceEndTick = tick(first) + sliceTicks;
            int end = first + 1;
            while (end < size && tick(end) < sliceEndTick) {
                end++;
            }
            int summary = summary(first, end, sliceEndTick);
            merged[count++] = tick(first) << STATE_BITS | summary;
            boolean lastOutlastsSlice = end == size || tick(end) > sliceEndTick;
            if (lastOutlastsSlice && summary != state(end - 1)) {
                merged[count++] = sliceEndTick << STATE_BITS | state(end - 1);
            }
            first = end;
        }
        runs = Arrays.copyOf(merged, count);
        size = count;
        resolutionTicks = Math.max(resolutionTicks, sliceTicks);
    }

    /** The state of the longest of some runs, but with the kind of any loss or damage among them. */
    private int summary(int first, int end, long endTick) {
        int longest = first;
        long mostTicks = -1;
        int worstKind = 0;
        for (int i = first; i < end; i++) {
            long ticks = (i + 1 < end ? tick(i + 1) : endTick) - tick(i);
            if (ticks > mostTicks) {
                longest = i;
                mostTicks = ticks;
            }
            worstKind = Math.max(worstKind, state(i) & KIND_MASK);
        }
        return worstKind >= Kind.RADIO_LOSS.ordinal() ? (state(longest) & ~KIND_MASK) | worstKind : state(longest);
    }

    /** A copy with no more than so many runs. */
    public StateLog coarsened(int mostRuns) {
        StateLog copy = new StateLog();
        copy.runs = Arrays.copyOf(runs, size);
        copy.size = size;
        copy.resolutionTicks = resolutionTicks;
        copy.coarsen(mostRuns);
        return copy;
    }

    public int size() {
        return size;
    }

    public long tick(int run) {
        return runs[run] >>> STATE_BITS;
    }

    /** A run's kind in bits 0 to 2, its mode's ordinal plus one in bits 3 to 7, and its phase from bit 8 on. */
    public int state(int run) {
        return (int) runs[run] & ((1 << STATE_BITS) - 1);
    }

    /** The longest time within which runs have been merged, or 0 if every frame shows. */
    public long resolutionTicks() {
        return resolutionTicks;
    }
}
