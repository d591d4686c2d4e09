package io.trausim.e1.capture;

import io.trausim.e1.Ticks;

/**
 * Follows the running frame position in the e1-tracer's USB headers, which shows how many frames a lost packet had.
 * Where the position wraps is learned from the capture, and the timestamps tell how often it did.
 */
final class FramePosition {
    /** The position wraps at a whole number of multiframes, each of this many frames. */
    static final int MULTIFRAME = 16;
    /** Some files have a position that stands still, so it is trusted only after this many right steps in a row. */
    private static final int STEPS_TO_TRUST = 4;
    /** Timestamps are those of whole USB transfers, and are this coarse. */
    private static final int STAMP_SLACK_TICKS = 20 * Ticks.PER_MILLISECOND;

    private int modulus = MULTIFRAME;
    private int expected = -1;
    private int rightSteps;
    private long lastStampTick;

    /** Takes the next packet, and returns how many frames are missing before it. */
    int framesLostBefore(int position, int frames, long stampTick) {
        modulus = Math.max(modulus, 2 * Integer.highestOneBit(position));
        int lost = expected < 0 ? 0 : Math.floorMod(position - expected, modulus);
        boolean trusted = rightSteps >= STEPS_TO_TRUST;
        if (!trusted && frames % MULTIFRAME != 0) {
            rightSteps = expected >= 0 && lost == 0 ? rightSteps + 1 : 0;
        }
        long elapsedTicks = stampTick - lastStampTick;
        if (lost > 0 && elapsedTicks > STAMP_SLACK_TICKS) {
            double wraps = (double) (Math.min(elapsedTicks, Ticks.PER_SECOND) - lost) / modulus;
            lost += modulus * (int) Math.max(0, Math.round(wraps));
        }
        expected = position + frames;
        lastStampTick = stampTick;
        return trusted ? lost : 0;
    }
}
