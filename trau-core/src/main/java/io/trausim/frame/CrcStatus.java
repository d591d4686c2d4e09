package io.trausim.frame;

import java.util.Locale;

/** What a frame's CRCs say. */
public enum CrcStatus {
    OK,
    BAD,
    /** The frame has no CRC, or its mode is not known. */
    UNCHECKED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
