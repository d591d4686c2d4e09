package io.trausim.report.frames;

import io.trausim.frame.Control;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.ReceivedFrame;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Finds the bits, CRCs aside, in which a frame differs from the one that its fields give. An instance serves one
 * thread.
 */
public final class UnusualBits {
    private final Frame usual = new Frame();

    /** The bits by their names. This encodes the fields again, which may set some that the frame lacks. */
    public Map<String, Integer> of(ReceivedFrame received) {
        FrameFields fields = received.fields();
        // In FR and EFR on Abis, any bit that is no field is a sync or spare bit, which decoding has checked.
        boolean fullyChecked =
                (fields.type() == FrameType.FR || fields.type() == FrameType.EFR) && !fields.has(Control.EMBED);
        if (fullyChecked && !fields.isDamaged() && fields.spareZeros() == 0) {
            return Map.of();
        }
        return differences(received.frame(), FrameEncoder.encode(fields, usual), 0, fields);
    }

    /** The same for channel b, if the frame has one. */
    Map<String, Integer> ofExtension(ReceivedFrame received) {
        Frame extension = received.extension();
        return extension == null
                ? Map.of()
                : differences(
                        extension, Extensions.encode(received.fields(), usual), Frame.BITS_16K, received.fields());
    }

    private static Map<String, Integer> differences(Frame frame, Frame usual, int firstOffset, FrameFields fields) {
        if (areEqual(frame, usual)) {
            return Map.of();
        }
        for (int crc = 0; crc < fields.crcCount(); crc++) {
            for (int offset : fields.crcOffsets(crc)) {
                if (offset >= firstOffset && offset < firstOffset + Frame.BITS_16K) {
                    usual.setBit(offset - firstOffset, frame.bit(offset - firstOffset));
                }
            }
        }
        Map<String, Integer> bits = new LinkedHashMap<>();
        for (int offset = 0; offset < frame.bitCount(); offset++) {
            if (frame.bit(offset) != usual.bit(offset)) {
                bits.put(fields.format().nameOf(offset), frame.bit(offset));
            }
        }
        return bits;
    }

    private static boolean areEqual(Frame first, Frame second) {
        long differences = 0;
        for (int offset = 0; offset < first.bitCount(); offset += 64) {
            differences |= (first.words()[offset >>> 6] ^ second.words()[offset >>> 6])
                    >>> Math.max(0, offset + 64 - first.bitCount());
        }
        return differences == 0;
    }
}
