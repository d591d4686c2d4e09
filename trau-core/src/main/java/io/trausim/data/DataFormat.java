package io.trausim.data;

import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import org.jspecify.annotations.Nullable;

/** How a TRAU frame carries data. It is all that a TRAU knows of a data call: neither the user's rate nor RLP shows. */
public enum DataFormat {
    /** Two V.110 frames, at the intermediate rate of 8 kbit/s. */
    V110_8K("v110-8k", 2),
    /** Four V.110 frames, at the intermediate rate of 16 kbit/s. */
    V110_16K("v110-16k", 4),
    /** Two V.110 frames of a half-rate channel, on a sub-channel of 8 or 16 kbit/s. */
    HR_V110("hr-v110", 2),
    /** The empty frames with all 35 sync bits that open a call at 14.4 kbit/s. */
    SYNC_14400("sync-14400", 0),
    /** The 288 data bits of a call at 14.4 kbit/s. */
    E_TRAU("e-trau", 0);

    private final String label;
    private final int v110Frames;

    DataFormat(String label, int v110Frames) {
        this.label = label;
        this.v110Frames = v110Frames;
    }

    /** The format of a frame, or null if it is no data frame. */
    public static @Nullable DataFormat of(FrameFields fields) {
        if (fields.type() != FrameType.DATA) {
            return fields.type() == FrameType.EXTENDED_DATA ? E_TRAU : null;
        }
        int code = fields.get(Control.CODE);
        if (fields.rate() == Rate.KBPS_8 || code == FrameType.HR_DATA_UPLINK || code == FrameType.HR_DATA_DOWNLINK) {
            return HR_V110;
        }
        if (code == FrameType.DATA_14_4_SYNC) {
            return SYNC_14400;
        }
        return fields.get(Control.IR) == 0 ? V110_8K : V110_16K;
    }

    /** The V.110 frames in 20 ms; none at 14.4 kbit/s. */
    public int v110Frames() {
        return v110Frames;
    }

    /** Whether both have the same form on the network side. */
    public boolean isLike(@Nullable DataFormat other) {
        return other != null && v110Frames == other.v110Frames;
    }

    /** The bits that it takes from each octet of a 64 kbit/s channel. */
    int bitsPerOctet() {
        return v110Frames == 2 ? 1 : 2;
    }

    @Override
    public String toString() {
        return label;
    }
}
