package io.trausim.frame;

import io.trausim.bits.Bits;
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
    private static final ControlTable DATA_CONTROLS =
            new ControlTable(FrameFormat.DATA, "CODE=C1..C5, IR=C6", "C7..C15 X1..X18");
    private static final ControlTable EXTENDED_UPLINK =
            new ControlTable(FrameFormat.EXTENDED_DATA, "IDLE=C6, M1=M1, M2=M2", "C8..C13");
    private static final ControlTable EXTENDED_DOWNLINK =
            new ControlTable(FrameFormat.EXTENDED_DATA, "UFE=C6, IDLE=C7, M1=M1, M2=M2", "C8..C13");
    private static final Field C7 = FrameFormat.EXTENDED_DATA.field("C7");
    private static final FrameMask EXTENDED_CONTENT =
            FrameMask.of(Bits.mask(Frame.WORDS, FrameFormat.EXTENDED_DATA.offsets("M1..M2 D1..D288")));
    private static final FrameMask ALL_BLOCKS =
            FrameMask.of(Bits.mask(Frame.WORDS, FrameFormat.DATA.offsets("D1..D252")));
    private static final FrameMask SECOND_AND_FOURTH_BLOCK =
            FrameMask.of(Bits.mask(Frame.WORDS, FrameFormat.DATA.offsets("D64..D126 D190..D252")));

    private DataFrames() {}

    /** At 14.4 kbit/s only an uplink has data beside C7 = 1, and its sync frames show nothing. */
    static Direction likelyDirection(FrameType type, Frame frame) {
        if (type == FrameType.EXTENDED_DATA) {
            return C7.get(frame) == 1 && EXTENDED_CONTENT.zerosIn(frame) > 0 ? Direction.UPLINK : Direction.DOWNLINK;
        }
        return type == FrameType.DATA ? Direction.DOWNLINK : Direction.UPLINK;
    }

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
        if (fields.get(Control.CODE) == FrameType.DATA_14_4_SYNC) {
            fields.spareZeros += ALL_BLOCKS.zerosIn(frame);
        } else if (fields.get(Control.IR) == 0) {
            fields.spareZeros += SECOND_AND_FOURTH_BLOCK.zerosIn(frame);
        }
    }

    /** Builds all but the type code. Without data, every D-bit is one. */
    static void encode(FrameFields fields, Frame frame) {
        if (!fields.isRaw()) {
            Arrays.fill(fields.makeRaw(), -1);
        }
        fields.writeBody(layout(fields), frame);
        if (fields.type() == FrameType.EXTENDED_DATA
                && fields.direction() == Direction.DOWNLINK
                && !fields.has(Control.UFE)) {
            fields.setUplinkError(false);
        }
        ControlTable controls = controls(fields);
        if (controls != null) {
            controls.write(fields, frame);
        }
    }

    private static @Nullable ControlTable controls(FrameFields fields) {
        return switch (fields.type()) {
            case DATA -> fields.rate() == Rate.KBPS_8 ? null : DATA_CONTROLS;
            case UNKNOWN -> fields.rate() == Rate.KBPS_8 ? null : CODE;
            case EXTENDED_DATA -> fields.direction() == Direction.DOWNLINK ? EXTENDED_DOWNLINK : EXTENDED_UPLINK;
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
