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
     * What a frame period held. Where runs are merged, the last two win over the others, the later over the earlier.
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

    /** Each run's first tick, above its state. */
    private long[] runs = new long[4];

    private int size;
    private int state = -1;
    private long resolutionTicks;

    public void add(long tick, Kind kind, @Nullable Mode mode) {
        int next = (int) (tick % Frame.TICKS) << PHASE_SHIFT
                | (mode == null ? 0 : mode.ordinal() + 1) << MODE_SHIFT
                | kind.ordinal();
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
        runs = size == runs.length ? Arrays.copyOf(runs, Math.min(MOST_RUNS, 2 * size + 2)) : runs;
        runs[size] = Math.max(tick, size == 0 ? 0 : tick(size - 1)) << STATE_BITS | next;
        size++;
        state = next;
    }

    /** Merges runs until there are no more than so many. */
    public void coarsen(int mostRuns) {
        if (size <= mostRuns) {
            return;
        }
        long sliceTicks = 1 + 2 * (tick(size - 1) - tick(0)) / Math.max(1, mostRuns - 2);
        long[] merged = new long[mostRuns + 2];
        int count = 0;
        for (int first = 0, end; first < size; first = end) {
            long sliceEnd = tick(first) + sliceTicks;
            end = first + 1;
            while (end < size && tick(end) < sliceEnd) {
                end++;
            }
            int summary = summary(first, end, sliceEnd);
            merged[count++] = tick(first) << STATE_BITS | summary;
            if (summary != state(end - 1) && (end == size || tick(end) > sliceEnd)) {
                merged[count++] = sliceEnd << STATE_BITS | state(end - 1);
            }
        }
        runs = Arrays.copyOf(merged, count);
        size = count;
        resolutionTicks = Math.max(resolutionTicks, sliceTicks);
    }

    /** The state of the longest of some runs, but with the kind of any loss or damage among them. */
    private int summary(int first, int end, long endTick) {
        int longest = first;
        long mostTicks = -1;
        int worst = 0;
        for (int i = first; i < end; i++) {
            long ticks = (i + 1 < end ? tick(i + 1) : endTick) - tick(i);
            longest = ticks > mostTicks ? i : longest;
            mostTicks = Math.max(mostTicks, ticks);
            worst = Math.max(worst, state(i) & KIND_MASK);
        }
        return worst >= Kind.RADIO_LOSS.ordinal() ? (state(longest) & ~KIND_MASK) | worst : state(longest);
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
