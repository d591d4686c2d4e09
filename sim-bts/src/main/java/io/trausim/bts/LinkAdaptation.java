package io.trausim.bts;

import io.trausim.codec.Mode;
import org.jspecify.annotations.Nullable;

/** Picks the mode of one direction from its C/I, one step at a time. */
final class LinkAdaptation {
    private static final int FRAMES_BETWEEN_STEPS = 8;

    private final CodecSet set;
    private int index;
    private int waitFrames;

    /**
     * What the set says of the present mode. Thousands of calls ask in every frame, and each would miss the cache for
     * it.
     */
    private Mode mode;

    private double stepDownDb;
    private double stepUpDb;

    LinkAdaptation(CodecSet set) {
        this.set = set;
        mode = moveTo(set.initialIndex());
    }

    private Mode moveTo(int newIndex) {
        index = newIndex;
        stepDownDb = index == 0 ? Double.NEGATIVE_INFINITY : set.thresholdsDb().get(index - 1);
        stepUpDb = index + 1 == set.modes().size()
                ? Double.POSITIVE_INFINITY
                : set.thresholdsDb().get(index) + set.hysteresisDb();
        return set.modes().get(index);
    }

    Mode mode() {
        return mode;
    }

    /**
     * Runs once a frame.
     *
     * @param forced a mode to head for whatever the C/I, or null
     * @param limit the highest mode that the far end allows, or null
     */
    void update(double cirDb, @Nullable Mode forced, @Nullable Mode limit) {
        if (waitFrames > 0) {
            waitFrames--;
            return;
        }
        int step = 0;
        if (index > 0 && (exceeds(mode, limit) || (forced == null ? cirDb < stepDownDb : exceeds(mode, forced)))) {
            step = -1;
        } else if ((forced != null || cirDb > stepUpDb)
                && index + 1 < set.modes().size()) {
            Mode higher = set.modes().get(index + 1);
            step = exceeds(higher, limit) || exceeds(higher, forced) ? 0 : 1;
        }
        if (step != 0) {
            mode = moveTo(index + step);
            waitFrames = FRAMES_BETWEEN_STEPS - 1;
        }
    }

    private static boolean exceeds(Mode mode, @Nullable Mode bound) {
        return bound != null && bound.codec() == mode.codec() && mode.compareTo(bound) > 0;
    }
}
