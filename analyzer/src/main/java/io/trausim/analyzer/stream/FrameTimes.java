package io.trausim.analyzer.stream;

import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;

/** When the frames of one stream have come, and whether each has followed on from the one before. */
public final class FrameTimes {
    /** How the latest frame stands to those before. */
    private enum Continuity {
        /** There has been no frame, or the frames have stopped since the latest. */
        OUT_OF_SYNC,
        /** The latest frame is the first or is damaged, or damage lies between it and the one before. */
        BROKEN,
        /** The latest frame is sound and came directly after a sound one. */
        UNBROKEN
    }

    private Continuity continuity = Continuity.OUT_OF_SYNC;
    private int shiftTicks;
    private long firstTick = Ticks.FAR_PAST;
    private long lastTick = Ticks.FAR_PAST;
    private long damageTick = Ticks.FAR_PAST;
    private long jumpTick = Ticks.FAR_PAST;
    private long resumeTick = Ticks.FAR_PAST;

    FrameTimes() {}

    void onFrame(long tick, boolean sound) {
        long spacingTicks = tick - lastTick;
        boolean wasLastSound = isInSync() && damageTick < lastTick;
        boolean isNextFrame = spacingTicks < 2 * Frame.TICKS;
        boolean follows = sound && wasLastSound && isNextFrame;
        shiftTicks = follows ? (int) spacingTicks - Frame.TICKS : 0;
        if (shiftTicks != 0) {
            jumpTick = tick;
        }
        if (!hasFrames()) {
            firstTick = tick;
        }
        advanceTo(tick, follows ? Continuity.UNBROKEN : Continuity.BROKEN);
    }

    /** Takes a frame that is not of the call's type, which leaves as much in doubt as damage does. */
    void onOtherFrame(long tick) {
        advanceTo(tick, Continuity.BROKEN);
        onDamage(tick);
    }

    private void advanceTo(long tick, Continuity next) {
        if (!isInSync()) {
            resumeTick = tick;
        }
        lastTick = tick;
        continuity = next;
    }

    void onDamage(long tick) {
        damageTick = Math.max(damageTick, tick);
    }

    void onLossOfSync() {
        continuity = Continuity.OUT_OF_SYNC;
    }

    public boolean hasFrames() {
        return firstTick != Ticks.FAR_PAST;
    }

    public boolean isInSync() {
        return continuity != Continuity.OUT_OF_SYNC;
    }

    /** Whether the latest frame is sound and came directly after a sound one. */
    public boolean followsSoundFrame() {
        return continuity == Continuity.UNBROKEN;
    }

    /** Whether the latest frame {@linkplain #followsSoundFrame follows a sound one}, exactly where it was due. */
    public boolean followsInPlace() {
        return followsSoundFrame() && shiftTicks == 0;
    }

    /** How much later than due the latest frame came, if it {@linkplain #followsSoundFrame follows a sound one}. */
    public int shiftTicks() {
        return shiftTicks;
    }

    public long firstTick() {
        return firstTick;
    }

    public long lastTick() {
        return lastTick;
    }

    /** When the timing last moved. */
    public long jumpTick() {
        return jumpTick;
    }

    /** The last time at which the frames started, resumed or were damaged. */
    public long disturbedTick() {
        return Math.max(damageTick, resumeTick);
    }

    /** Whether the frames have been in sync and free of damage since a time. */
    public boolean isCleanSince(long tick) {
        return isInSync() && damageTick < tick && resumeTick <= tick;
    }
}
