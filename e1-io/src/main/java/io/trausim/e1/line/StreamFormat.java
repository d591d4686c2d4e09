package io.trausim.e1.line;

import io.trausim.e1.g704.Crc4Mode;
import org.jspecify.annotations.Nullable;

/**
 * How timeslots lie in a stream of octets: frame by frame, lowest first.
 *
 * @param framing the CRC-4 mode if each frame starts with TS0, or null if nothing marks the frames
 * @param openingTicks how much the far end may rightly send at once when it begins
 */
record StreamFormat(int mask, @Nullable Crc4Mode framing, boolean lsbFirst, int openingTicks) {
    int frameOctets() {
        return Integer.bitCount(mask) + (framing == null ? 0 : 1);
    }
}
