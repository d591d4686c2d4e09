package io.trausim.frame;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;

/** Frames that hold no speech. Their D-bits are carried as they are. */
final class DataFrames {
    private static final Layout UNKNOWN = Layout.raw(FrameFormat.FULL_RATE);

    private DataFrames() {}

    static void decode(Frame frame, FrameFields fields) {
        fields.undefinedCode = "frame type";
        fields.makeRaw();
        fields.speech().reset(Mode.FR, FrameClass.NO_DATA);
        fields.readBody(UNKNOWN, frame);
    }

    static void encode(FrameFields fields, Frame frame) {
        fields.writeBody(UNKNOWN, frame);
    }
}
