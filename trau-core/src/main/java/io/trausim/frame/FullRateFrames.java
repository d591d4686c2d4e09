package io.trausim.frame;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;

/** The 16 kbit/s frames that share the FR control bits: FR, EFR, HR and idle speech (TS 48.060 5.5.1.1). */
final class FullRateFrames {
    private static final FrameFormat FORMAT = FrameFormat.FULL_RATE;
    private static final String UPLINK_FIELDS = "TAC=C6..C11, BFI=C12, SID=C13..C14, TAF=C15, DTXD=C17";
    private static final String DOWNLINK_FIELDS = "TAC=C6..C11, SP=C16";

    private static final ControlTable UPLINK = new ControlTable(FORMAT, UPLINK_FIELDS, "C16 C18..C21");
    private static final ControlTable DOWNLINK = new ControlTable(FORMAT, DOWNLINK_FIELDS, "C12..C15 C17..C21");
    private static final ControlTable DOWNLINK_WITH_UFE =
            new ControlTable(FORMAT, DOWNLINK_FIELDS + ", UFE=C12", "C13..C15 C17..C21");
    private static final ControlTable HR_UPLINK =
            new ControlTable(FrameFormat.HR_16K, UPLINK_FIELDS + ", UFI=UFI1", "C16 C18..C21 X1..X144");
    private static final ControlTable HR_DOWNLINK =
            new ControlTable(FrameFormat.HR_16K, DOWNLINK_FIELDS + ", UFE=C12", "C13..C15 C17..C21 UFI1 X1..X144");
    private static final Field C13_C14 = FORMAT.field("C13..C14");

    private static final Layout FR = new Layout(FORMAT, lsbFirstParameters(), "");
    private static final Layout EFR = Layout.of(
            FORMAT,
            "D2..D39 D43..D95 D99..D148 D152..D204 D208..D257",
            "D40..D42: D1..D22 D25..D27 D29",
            "D96..D98: D43..D52 D91 D92",
            "D149..D151: D99..D103 D105 D144 D145",
            "D205..D207: D152..D161 D200 D201",
            "D258..D260: D208..D212 D214 D253 D254");
    private static final Layout HR = Layout.of(FrameFormat.HR_16K, "D1..D112", "CRC1..CRC3: D1..D44");
    private static final Layout IDLE = Layout.of(FORMAT, "");

    private FullRateFrames() {}

    /** C13 and C14 are spare ones in the downlink, a code that the uplink does not have. */
    static Direction likelyDirection(Frame frame) {
        return C13_C14.get(frame) == 0b11 ? Direction.DOWNLINK : Direction.UPLINK;
    }

    static void decode(Frame frame, FrameFields fields) {
        controls(fields).read(frame, fields);
        if (fields.get(Control.SID) == 3) {
            fields.undefinedCode = "SID";
        }
        Codec codec = fields.type().codec();
        if (codec == null) {
            fields.speech().reset(Mode.FR, FrameClass.NO_DATA);
        } else {
            Mode mode =
                    switch (codec) {
                        case FR -> Mode.FR;
                        case EFR -> Mode.EFR;
                        default -> Mode.HR;
                    };
            fields.speech().reset(mode, SpeechFlags.classOf(fields));
        }
        fields.readBody(layout(fields.type()), frame);
    }

    static void encode(FrameFields fields, Frame frame) {
        fields.writeBody(layout(fields.type()), frame);
        SpeechFlags.complete(fields);
        controls(fields).write(fields, frame);
    }

    private static ControlTable controls(FrameFields fields) {
        if (fields.type() == FrameType.HR) {
            return fields.direction() == Direction.UPLINK ? HR_UPLINK : HR_DOWNLINK;
        }
        if (fields.direction() == Direction.UPLINK) {
            return UPLINK;
        }
        return fields.type() == FrameType.EFR ? DOWNLINK_WITH_UFE : DOWNLINK;
    }

    private static Layout layout(FrameType type) {
        return switch (type) {
            case FR -> FR;
            case EFR -> EFR;
            case HR -> HR;
            default -> IDLE;
        };
    }

    /** FR sends each of its 76 parameters LSB first: eight LARs, then four sub-frames of four values and 13 pulses. */
    private static int[] lsbFirstParameters() {
        String widths = "66554433" + ("7226" + "3".repeat(13)).repeat(4);
        int[] dataBits = FORMAT.all("D");
        int[] offsets = new int[dataBits.length];
        int start = 0;
        for (int parameter = 0; parameter < widths.length(); parameter++) {
            int width = widths.charAt(parameter) - '0';
            for (int i = 0; i < width; i++) {
                offsets[start + i] = dataBits[start + width - 1 - i];
            }
            start += width;
        }
        return offsets;
    }
}
