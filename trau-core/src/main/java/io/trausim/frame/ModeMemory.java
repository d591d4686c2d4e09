package io.trausim.frame;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the last CMI, because a speech frame with RIF = 1 has no mode of its own. After a damaged or missing frame
 * the memory is only a candidate, and is used if the frame's CRCs bear it out.
 */
final class ModeMemory {
    private @Nullable Mode trusted;
    private @Nullable Mode doubtful;
    private boolean certain;

    /** Notes the CMI of a decoded frame, or that damage may have hidden one. */
    void learn(FrameFields fields) {
        Mode cmi = fields.cmi();
        if (fields.crcSyndrome(0) != 0 || fields.undefinedCode() != null) {
            certain = false;
            doubtful = cmi;
        } else if (cmi != null) {
            trusted = cmi;
            doubtful = null;
            certain = true;
        } else if (!fields.type().isAdaptive()) {
            // A configuration or O&M frame has taken the place of one that may have had a new CMI.
            certain = false;
        }
    }

    void doubt() {
        certain = false;
    }

    /** The mode of a frame without a CMI, or null if it is not known. {@code layouts} gives null for a misfit. */
    @Nullable
    Mode recall(Codec codec, Frame frame, Function<Mode, @Nullable Layout> layouts) {
        if (fits(trusted, codec, certain, frame, layouts)) {
            return trusted;
        }
        return fits(doubtful, codec, false, frame, layouts) ? doubtful : null;
    }

    private static boolean fits(
            @Nullable Mode mode, Codec codec, boolean certain, Frame frame, Function<Mode, @Nullable Layout> layouts) {
        Layout layout = mode == null || mode.codec() != codec ? null : layouts.apply(mode);
        return layout != null && (certain || layout.syndromes(frame) == 0);
    }
}
