package io.trausim.bts;

import io.trausim.codec.Mode;
import org.jspecify.annotations.Nullable;

/** Picks the mode of one direction from its C/I, one step at a time. */
final class LinkAdaptation {
    private static final int FRAMES_BETWEEN_STEPS = 8;

    private final CodecSet set;
    private int index;
    private int framesUntilNextStep;

    /** The present mode and its thresholds are copied from the set, as every call asks for them in every frame. */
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
     * Takes a step if one is due. It is to be called once in every frame.
     *
     * @param forced a mode to head for whatever the C/I, or null
     * @param limit the highest mode that the far end allows, or null
     */
    void update(double cirDb, @Nullable Mode forced, @Nullable Mode limit) {
        if (framesUntilNextStep > 0) {
            framesUntilNextStep--;
            return;
        }
        if (mustStepDown(cirDb, forced, limit)) {
            stepTo(index - 1);
        } else if (mayStepUp(cirDb, forced, limit)) {
            stepTo(index + 1);
        }
    }

    private boolean mustStepDown(double cirDb, @Nullable Mode forced, @Nullable Mode limit) {
        if (index == 0) {
            return false;
        }
        if (exceeds(mode, limit)) {
            return true;
        }
        return forced == null ? cirDb < stepDownDb : exceeds(mode, forced);
    }

    private boolean mayStepUp(double cirDb, @Nullable Mode forced, @Nullable Mode limit) {
        boolean wantsHigher = forced != null || cirDb > stepUpDb;
        if (!wantsHigher || index + 1 == set.modes().size()) {
            return false;
        }
        Mode higher = set.modes().get(index + 1);
        return !exceeds(higher, limit) && !exceeds(higher, forced);
    }

    private void stepTo(int newIndex) {
        mode = moveTo(newIndex);
        framesUntilNextStep = FRAMES_BETWEEN_STEPS - 1;
    }

    private static boolean exceeds(Mode mode, @Nullable Mode bound) {
        return bound != null && bound.codec() == mode.codec() && mode.compareTo(bound) > 0;
    }
}
