package io.trausim.frame;

import io.trausim.codec.Mode;
import org.jspecify.annotations.Nullable;

/** Channel b of AMR-WB at 32 kbit/s: the extension frames that carry the rest of modes 15.85 and 23.85. */
public final class Extensions {
    private static final FrameFormat FORMAT = FrameFormat.AMR;
    private static final Field C1_C11 = FORMAT.field("C1..C11");
    /** The AMR-WB frame type, then the TAC that marks an extension. */
    private static final int MARK = 0b01010_101000;

    private static final Field COUNTER_15_85 = FORMAT.field(WidebandLayouts.COUNTER_B_15_85);
    static final Field COUNTER = FORMAT.field(WidebandLayouts.COUNTER);
    /** 15.85 leaves 179 D-bits spare; speech in 23.85 fills them. */
    private static final int MOST_SPARE_ZEROS = 12;

    private Extensions() {}

    /** Whether a frame belongs to channel b. */
    public static boolean isExtension(Frame frame) {
        return frame.bitCount() == Frame.BITS_16K && C1_C11.get(frame) == MARK;
    }

    /** Whether a frame of channel a holds only a part of its speech. */
    public static boolean isNeeded(FrameFields fields) {
        return fields.type() == FrameType.AMR_WB
                && !fields.isRaw()
                && fields.speech().frameClass().isSpeech()
                && !fields.speech().mode().fits(16);
    }

    /** Whether an extension is the one for a frame that needs one: laid out for its mode, and with its counter. */
    public static boolean matches(FrameFields fields, Frame extension) {
        Layout layout = layout(fields);
        return counter(layout).get(extension) == fields.get(Control.COUNTER)
                && WidebandLayouts.B_UNUSED.spareZeros(extension) > 0
                && (WidebandLayouts.B_15_85.spareZeros(extension) <= MOST_SPARE_ZEROS
                        || layout == WidebandLayouts.B_23_85);
    }

    /**
     * Completes the decoded fields of channel a, which become those of a 32 kbit/s frame. The CRC of channel b is CRC2.
     *
     * @param extension the frame that {@link #matches}, or null if none is needed or none came
     */
    public static void decode(@Nullable Frame extension, FrameFields fields) {
        fields.widen();
        if (!isNeeded(fields)) {
            return;
        }
        if (extension == null) {
            fields.extensionMissing = true;
            return;
        }
        Layout layout = layout(fields);
        fields.extensionLayout = layout;
        layout.readPayload(extension, fields.speech().bits());
        fields.setCrcSyndrome(1, layout.syndromes(extension));
        fields.syncErrors += FORMAT.pattern().errors(extension);
        fields.spareZeros += layout.spareZeros(extension);
    }

    /** Builds the frame of channel b, and returns it. */
    public static Frame encode(FrameFields fields, Frame extension) {
        FORMAT.blank(extension);
        C1_C11.set(extension, MARK);
        if (isNeeded(fields)) {
            layout(fields).writePayload(fields.speech().bits(), extension);
            counter(layout(fields)).set(extension, Math.max(0, fields.get(Control.COUNTER)));
            fields.extensionLayout = layout(fields);
        }
        seal(fields, extension);
        return extension;
    }

    /** Computes the CRC of channel b again, after single bits have been changed. */
    public static void seal(FrameFields fields, Frame extension) {
        layout(fields).writeCrcs(extension, fields.crcSyndrome(1));
    }

    private static Layout layout(FrameFields fields) {
        if (!isNeeded(fields)) {
            return WidebandLayouts.B_UNUSED;
        }
        return fields.speech().mode() == Mode.WB_15_85 ? WidebandLayouts.B_15_85 : WidebandLayouts.B_23_85;
    }

    private static Field counter(Layout layout) {
        return layout == WidebandLayouts.B_15_85 ? COUNTER_15_85 : COUNTER;
    }
}
