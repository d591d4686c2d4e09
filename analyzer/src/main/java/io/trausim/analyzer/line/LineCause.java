package io.trausim.analyzer.line;

import io.trausim.analyzer.finding.Finding;
import io.trausim.e1.Episodes;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One kind of thing that happened to one direction of a line, and for whose effects no device is to blame. */
public abstract sealed class LineCause permits ReportedEvent, OrderedFault, SharedDamage {
    /** An episode of this length keeps so many frames from the far end that it may give up its calls. */
    static final int LONG_EPISODE_TICKS = 10 * Frame.TICKS;

    /** How far before and after an episode its effects lie. */
    record Reach(long ticksBefore, long ticksAfter) {
        /** A frame is dated by its start, and so up to one frame before the octets that were hit. */
        static final Reach HIT_FRAMES = new Reach(Frame.TICKS - 1, 0);

        /** The frames that were hit, and those that it takes to find the frames again. */
        static final Reach NEARBY_FRAMES = new Reach(2 * Frame.TICKS, 4 * Frame.TICKS);

        /** The time in which an end may still react to what it has missed. */
        static final Reach AFTERMATH =
                new Reach(LineCounters.FOREWARNING_TICKS + Frame.TICKS, LineCounters.AFTERMATH_TICKS);
    }

    private final Episodes episodes;
    private final long offsetTicks;
    private final @Nullable Direction direction;

    /** Creates a cause. Its direction is null if it applies to whichever direction was captured. */
    LineCause(Episodes episodes, long offsetTicks, @Nullable Direction direction) {
        this.episodes = episodes;
        this.offsetTicks = offsetTicks;
        this.direction = direction;
    }

    /** Where causes come together, the one with the lowest rank is taken to have led to the others. */
    abstract int rank();

    /**
     * How far around an episode this cause explains breaches, in its own or in the other direction; null if it explains
     * none.
     */
    abstract @Nullable Reach reachForBreaches(boolean inOwnDirection);

    /**
     * How far around an episode this cause explains a lack of frames, in its own or in the other direction; null if it
     * explains none.
     */
    abstract @Nullable Reach reachForGaps(Interval episode, boolean inOwnDirection);

    /** Whether the ends may have seen something else than we did, so that we cannot judge what they made of it. */
    public abstract boolean hidesWhatTheEndsSaw();

    /** Whether the fault is in the witness, which is the capture or trausim itself, and not in the line. */
    public abstract boolean isOfWitness();

    /** Whether the ends had a sound line all the same, and only the capture has missed something. */
    public abstract boolean isOfCaptureAlone();

    /** Its finding, without consequences. */
    public abstract Finding finding();

    boolean hasNeverHappened() {
        return episodes.isEmpty();
    }

    boolean isIn(@Nullable Direction other) {
        return direction == null || other == null || direction == other;
    }

    /** Its episodes that overlap a time, by the clock of the result. */
    List<Interval> episodes(Interval time) {
        return episodes.overlapping(time.widenedBy(offsetTicks, -offsetTicks)).stream()
                .map(episode -> episode.widenedBy(-offsetTicks, offsetTicks))
                .toList();
    }

    /** Whether one of its episodes reaches into a time. */
    boolean reaches(Interval time, @Nullable Reach reach) {
        return reach != null
                && !episodes(time.widenedBy(reach.ticksAfter, reach.ticksBefore))
                        .isEmpty();
    }
}
