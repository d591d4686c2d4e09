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
public final class Usage {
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

    private static final int FIRST_MODE = FrameType.values().length;
    private static final int FIRST_SIGN = FIRST_MODE + Mode.values().length;
    private static final int COUNT = FIRST_SIGN + Sign.values().length;

    /** For each thing, the first and the last tick of each of its runs. */
    private final long[] @Nullable [] runs = new long[COUNT][];

    /** For each thing, its latest use. That is the end of its last run, which is written only when another begins. */
    private final long[] latestTicks = new long[COUNT];

    Usage() {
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
            note(FIRST_MODE + fields.cmi().ordinal(), tick);
        }
        // The TRAU does not know the active set, so only the BTS's requests are bound to it.
        if (fields.cmr() != null && fields.direction() == Direction.UPLINK) {
            note(FIRST_MODE + fields.cmr().ordinal(), tick);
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
        note(FIRST_SIGN + sign.ordinal(), tick);
    }

    private void note(int index, long tick) {
        if (tick - latestTicks[index] > GAP_TICKS) {
            startRun(index, tick);
        }
        latestTicks[index] = tick;
    }

    private void startRun(int index, long tick) {
        long[] known = runs[index];
        if (known == null) {
            known = new long[2];
        } else if (known.length < 2 * MOST_RUNS) {
            known[known.length - 1] = latestTicks[index];
            known = Arrays.copyOf(known, known.length + 2);
        }
        known[known.length - 2] = tick;
        runs[index] = known;
    }

    /** When a sign was last seen, or the far past. */
    public long latestUse(Sign sign) {
        return latestTicks[indexOf(sign)];
    }

    private static int indexOf(Enum<?> used) {
        if (used instanceof Sign) {
            return FIRST_SIGN + used.ordinal();
        }
        return used instanceof Mode ? FIRST_MODE + used.ordinal() : used.ordinal();
    }

    /** About when a frame type, a mode or a sign was first used between two ticks, or {@link #UNUSED}. */
    public long firstUse(Enum<?> used, long fromTick, long toTick) {
        int index = indexOf(used);
        long[] known = runs[index];
        for (int i = 0; fromTick < toTick && known != null && i < known.length && known[i] < toTick; i += 2) {
            long lastTick = i + 2 == known.length ? latestTicks[index] : known[i + 1];
            // A span shorter than a gap may lie within a run and still hold no use.
            boolean holdsUse = known[i] >= fromTick || lastTick < toTick || toTick - fromTick > GAP_TICKS;
            if (lastTick >= fromTick && holdsUse) {
                return Math.max(known[i], fromTick);
            }
        }
        return UNUSED;
    }
}
