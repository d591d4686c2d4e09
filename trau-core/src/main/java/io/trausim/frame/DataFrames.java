package io.trausim.frame;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Frames that hold no speech: data, extended data, O&amp;M, configuration and unknown ones. D-bits are carried as they
 * are.
 */
final class DataFrames {
    private static final Layout UNKNOWN = Layout.raw(FrameFormat.FULL_RATE);
    private static final Layout DATA = Layout.raw(FrameFormat.DATA);
    private static final Layout EXTENDED = Layout.raw(FrameFormat.EXTENDED_DATA);
    private static final Layout OAM = Layout.raw(FrameFormat.OAM);
    private static final Layout CONFIG = Layout.raw(FrameFormat.CONFIG);
    private static final Layout ANY_8K = Layout.raw(FrameFormat.DATA_8K);

    private static final ControlTable CODE = new ControlTable(FrameFormat.DATA, "CODE=C1..C5", "");
    private static final ControlTable EXTENDED_DOWNLINK = new ControlTable(FrameFormat.EXTENDED_DATA, "UFE=C6", "");

    private DataFrames() {}

    static void decode(Frame frame, FrameFields fields) {
        if (fields.type() == FrameType.UNKNOWN) {
            fields.undefinedCode = "frame type";
        }
        ControlTable controls = controls(fields);
        if (controls != null) {
            controls.read(frame, fields);
        }
        fields.makeRaw();
        fields.speech().reset(Mode.FR, FrameClass.NO_DATA);
        fields.readBody(layout(fields), frame);
    }

    /** Builds all but the type code. Without data, every D-bit is one. */
    static void encode(FrameFields fields, Frame frame) {
        if (!fields.isRaw()) {
            Arrays.fill(fields.makeRaw(), -1);
        }
        fields.writeBody(layout(fields), frame);
        if (fields.type() == FrameType.EXTENDED_DATA && fields.direction() == Direction.DOWNLINK) {
            // Here 1 reports an error, so the usual value is 0.
            EXTENDED_DOWNLINK.write(fields.has(Control.UFE) ? fields : fields.set(Control.UFE, 0), frame);
        }
    }

    private static @Nullable ControlTable controls(FrameFields fields) {
        return switch (fields.type()) {
            case DATA, UNKNOWN -> fields.rate() == Rate.KBPS_8 ? null : CODE;
            case EXTENDED_DATA -> fields.direction() == Direction.DOWNLINK ? EXTENDED_DOWNLINK : null;
            default -> null;
        };
    }

    private static Layout layout(FrameFields fields) {
        if (fields.rate() == Rate.KBPS_8) {
            return ANY_8K;
        }
        return switch (fields.type()) {
            case DATA -> DATA;
            case EXTENDED_DATA -> EXTENDED;
            case OAM -> OAM;
            case CONFIG -> CONFIG;
            default -> UNKNOWN;
        };
    }
}
