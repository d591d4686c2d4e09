package io.trausim.analyzer.stream;

import io.trausim.data.DataFormat;
import io.trausim.frame.FrameType;
import org.jspecify.annotations.Nullable;

/**
 * What a frame is meant to carry: speech in a codec, or data in a format.
 *
 * @param dataFormat null for speech
 */
public record TrafficType(FrameType type, @Nullable DataFormat dataFormat) {
    /** Whether the two ends understand each other if one sends this and the other that. */
    public boolean isLike(TrafficType other) {
        return areAlike(type, dataFormat, other.type, other.dataFormat);
    }

    /** The same as {@link #isLike}, for the checks that run on every frame and have no need of an instance. */
    public static boolean areAlike(
            FrameType type, @Nullable DataFormat format, FrameType otherType, @Nullable DataFormat otherFormat) {
        return format == null ? type == otherType : format.isLike(otherFormat);
    }

    @Override
    public String toString() {
        return dataFormat == null ? type.toString() : dataFormat.toString();
    }
}
