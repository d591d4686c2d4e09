package io.trausim.analyzer.stream;

import io.trausim.codec.Mode;
import io.trausim.frame.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream's timeline in a fixed number of slices. When time outgrows them, each two become one, so memory stays flat.
 */
public final class History {
    public static final int SLICES = 256;

    /** What can be counted in a slice. */
    public enum Mark {
        SPEECH,
        PAUSE,
        RADIO_LOSS,
        FINDING,
        ORDER
    }

    private static final int MARKS = Mark.values().length;

    private final int[] counts = new int[SLICES * MARKS];
    private final @Nullable Mode[] modes = new Mode[SLICES];
    private final int[] phases = new int[SLICES];
    /** Slices start at 32 ms, so that each holds a frame. */
    private int shift = 8;

    void mark(long tick, Mark mark) {
        counts[slice(tick) * MARKS + mark.ordinal()]++;
    }

    void markFrame(long tick, Mark mark, @Nullable Mode mode) {
        int slice = slice(tick);
        counts[slice * MARKS + mark.ordinal()]++;
        if (modes[slice] != mode) {
            modes[slice] = mode;
        }
        phases[slice] = (int) (tick % Frame.TICKS);
    }

    private int slice(long tick) {
        while (tick >> shift >= SLICES) {
            halve();
        }
        return (int) (Math.max(0, tick) >> shift);
    }

    private void halve() {
        for (int slice = 0; slice < SLICES / 2; slice++) {
            int latest = hasFrames(2 * slice + 1) ? 2 * slice + 1 : 2 * slice;
            modes[slice] = modes[latest];
            phases[slice] = phases[latest];
            for (int mark = 0; mark < MARKS; mark++) {
                counts[slice * MARKS + mark] = (int) Math.min(
                        Integer.MAX_VALUE / 2,
                        (long) counts[2 * slice * MARKS + mark] + counts[(2 * slice + 1) * MARKS + mark]);
            }
        }
        Arrays.fill(counts, SLICES / 2 * MARKS, counts.length, 0);
        shift++;
    }

    public long sliceTicks() {
        return 1L << shift;
    }

    public int count(int slice, Mark mark) {
        return counts[slice * MARKS + mark.ordinal()];
    }

    /** Whether a slice has any sound frame. */
    public boolean hasFrames(int slice) {
        return count(slice, Mark.SPEECH) > 0 || count(slice, Mark.PAUSE) > 0;
    }

    /** The mode at the end of a slice that has frames. */
    public @Nullable Mode mode(int slice) {
        return modes[slice];
    }

    /** Where within 20 ms the last frame of a slice started, in ticks. */
    public int phase(int slice) {
        return phases[slice];
    }
}
