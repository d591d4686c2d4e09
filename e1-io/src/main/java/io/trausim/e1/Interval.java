package io.trausim.e1;

/**
 * The time from one tick up to another, which is not part of it. It is empty if the second is not the later one.
 *
 * @param toTick {@link Ticks#FAR_FUTURE} if it has no end yet
 */
@Internal
public record Interval(long fromTick, long toTick) {
    public static final Interval ALWAYS = new Interval(Ticks.FAR_PAST, Ticks.FAR_FUTURE);

    public static final Interval EMPTY = new Interval(0, 0);

    public long ticks() {
        return Math.max(0, toTick - fromTick);
    }

    public boolean isEmpty() {
        return toTick <= fromTick;
    }

    public boolean contains(long tick) {
        return fromTick <= tick && tick < toTick;
    }

    public boolean overlaps(Interval other) {
        return Math.max(fromTick, other.fromTick) < Math.min(toTick, other.toTick);
    }

    /** The part of this interval that lies within another. */
    public Interval within(Interval other) {
        return new Interval(Math.max(fromTick, other.fromTick), Math.min(toTick, other.toTick));
    }

    /** The shortest interval that holds both this one and another. */
    public Interval joinedWith(Interval other) {
        return new Interval(Math.min(fromTick, other.fromTick), Math.max(toTick, other.toTick));
    }

    public Interval widenedBy(long ticksBefore, long ticksAfter) {
        return new Interval(fromTick - ticksBefore, toTick + ticksAfter);
    }
}
