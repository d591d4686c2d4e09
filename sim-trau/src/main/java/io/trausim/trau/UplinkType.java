package io.trausim.trau;

import io.trausim.data.DataFormat;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import org.jspecify.annotations.Nullable;

/**
 * The type of the latest uplink frames. A new type code in one frame may be a bit error, as only AMR has a CRC over it.
 */
final class UplinkType {
    private static final int FRAMES_TO_CONFIRM = 2;

    private FrameType type = FrameType.UNKNOWN;
    private @Nullable DataFormat dataFormat;
    private int framesInRow;

    void add(FrameFields fields) {
        DataFormat format = DataFormat.of(fields);
        if (fields.type() == type && format == dataFormat) {
            framesInRow = Math.min(framesInRow + 1, FRAMES_TO_CONFIRM);
        } else {
            framesInRow = 1;
        }
        type = fields.type();
        dataFormat = format;
    }

    /** The latest frame's data format, or null if it is no data frame. */
    @Nullable
    DataFormat dataFormat() {
        return dataFormat;
    }

    /** Whether the frame before the latest had the same type and format. */
    boolean isConfirmed() {
        return framesInRow == FRAMES_TO_CONFIRM;
    }
}
