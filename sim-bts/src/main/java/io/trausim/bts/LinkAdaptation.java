package io.trausim.bts;

import io.trausim.codec.Mode;
import org.jspecify.annotations.Nullable;

/** Picks the mode of one direction from its C/I, one step at a time. */
final class LinkAdaptation {
    private static final int FRAMES_BETWEEN_STEPS = 8;

    private final CodecSet set;
    private int index;
    private int waitFrames;

    LinkAdaptation(CodecSet set) {
        this.set = set;
        index = set.initialIndex();
    }

    Mode mode() {
        return set.modes().get(index);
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
        if (index > 0
                && (exceeds(index, limit)
                        || (forced == null ? cirDb < set.thresholdsDb().get(index - 1) : exceeds(index, forced)))) {
            step = -1;
        } else if (index + 1 < set.modes().size() && !exceeds(index + 1, limit)) {
            boolean up = forced == null
                    ? cirDb > set.thresholdsDb().get(index) + set.hysteresisDb()
                    : !exceeds(index + 1, forced);
            step = up ? 1 : 0;
        }
        if (step != 0) {
            index += step;
            waitFrames = FRAMES_BETWEEN_STEPS - 1;
        }
    }

    private boolean exceeds(int modeIndex, @Nullable Mode bound) {
        return bound != null
                && bound.codec() == set.codec()
                && set.modes().get(modeIndex).compareTo(bound) > 0;
    }
}
