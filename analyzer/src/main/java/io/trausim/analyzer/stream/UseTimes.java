package io.trausim.analyzer.stream;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** When one direction of a call used each frame type, mode and flag, so that it can be held against the signalling. */
public final class UseTimes {
    /** What a frame can show besides its type and modes. */
    public enum Sign {
        DTX_REQUESTED,
        DTX_NOT_REQUESTED,
        SID,
        /** Good speech, or data that is not idle. */
        CONTENT,
        DAMAGE,
        RADIO_LOSS,
        ERROR_REPORT
    }

    /** The answer for something that was not used. */
    public static final long UNUSED = -1;

    /** Uses that are no further apart than this make one run. A pause has a SID about twice a second. */
    private static final int GAP_TICKS = Ticks.PER_SECOND;
    /** Beyond this many runs the latest is replaced, so that memory stays flat. */
    private static final int MOST_RUNS = 32;

    /** The frame types, the modes and the signs are numbered in one row, in that order. */
    private static final int FIRST_MODE_INDEX = FrameType.values().length;

    private static final int FIRST_SIGN_INDEX = FIRST_MODE_INDEX + Mode.values().length;
    private static final int INDEX_COUNT = FIRST_SIGN_INDEX + Sign.values().length;

    /** For each type, mode and sign, the first and the last tick of each of its runs. */
    private final long[] @Nullable [] runs = new long[INDEX_COUNT][];

    /**
     * For each of them, its latest use. That is the end of its last run, which goes into {@link #runs} only when
     * another run begins.
     */
    private final long[] latestTicks = new long[INDEX_COUNT];

    UseTimes() {
        Arrays.fill(latestTicks, Ticks.FAR_PAST);
    }

    void note(long tick, FrameFields fields) {
        if (fields.isDamaged()) {
            note(Sign.DAMAGE, tick);
            return;
        }
        note(fields.type().ordinal(), tick);
        FrameClass frameClass = fields.speech().frameClass();
        if (fields.cmi() != null && frameClass.isSpeech()) {
            note(FIRST_MODE_INDEX + fields.cmi().ordinal(), tick);
        }
        // The TRAU does not know the active set, so only the BTS's requests are bound to it.
        if (fields.cmr() != null && fields.direction() == Direction.UPLINK) {
            note(FIRST_MODE_INDEX + fields.cmr().ordinal(), tick);
        }
        if (fields.has(Control.DTXD)) {
            note(fields.get(Control.DTXD) == 1 ? Sign.DTX_REQUESTED : Sign.DTX_NOT_REQUESTED, tick);
        }
        if (frameClass.isSid() && !frameClass.isBad()) {
            note(Sign.SID, tick);
        }
        if (fields.reportsUplinkError()) {
            note(Sign.ERROR_REPORT, tick);
        }
    }

    void note(Sign sign, long tick) {
        note(FIRST_SIGN_INDEX + sign.ordinal(), tick);
    }

    private void note(int index, long tick) {
        if (tick - latestTicks[index] > GAP_TICKS) {
            startRun(index, tick);
        }
        latestTicks[index] = tick;
    }

    private void startRun(int index, long tick) {
        long[] bounds = runs[index];
        if (bounds == null) {
            bounds = new long[2];
        } else if (bounds.length < 2 * MOST_RUNS) {
            bounds[bounds.length - 1] = latestTicks[index];
            bounds = Arrays.copyOf(bounds, bounds.length + 2);
        }
        bounds[bounds.length - 2] = tick;
        runs[index] = bounds;
    }

    /** When a sign was last seen, or the far past. */
    public long latestUse(Sign sign) {
        return latestTicks[indexOf(sign)];
    }

    private static int indexOf(Enum<?> used) {
        if (used instanceof Sign) {
            return FIRST_SIGN_INDEX + used.ordinal();
        }
        return used instanceof Mode ? FIRST_MODE_INDEX + used.ordinal() : used.ordinal();
    }

    /** About when a frame type, a mode or a sign was first used between two ticks, or {@link #UNUSED}. */
    public long firstUse(Enum<?> used, long fromTick, long toTick) {
        int index = indexOf(used);
        long[] bounds = runs[index];
        if (bounds == null || fromTick >= toTick) {
            return UNUSED;
        }
        for (int i = 0; i < bounds.length && bounds[i] < toTick; i += 2) {
            boolean isLastRun = i + 2 == bounds.length;
            long lastTick = isLastRun ? latestTicks[index] : bounds[i + 1];
            // A time that is no longer than a gap may lie within a run and still hold no use.
            boolean mayLieInGap = bounds[i] < fromTick && lastTick >= toTick && toTick - fromTick <= GAP_TICKS;
            if (lastTick >= fromTick && !mayLieInGap) {
                return Math.max(bounds[i], fromTick);
            }
        }
        return UNUSED;
    }
}
