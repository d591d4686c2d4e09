package io.trausim.frame;

import io.trausim.codec.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The 8 kbit/s frames that are not AMR (TS 48.061): HR speech, data, O&amp;M and configuration. */
final class HalfRateFrames {
    private static final FrameFormat FORMAT = FrameFormat.HR_8K;
    private static final Layout SPEECH = Layout.of(FORMAT, "D1..D112", "CRC1..CRC3: D1..D44");
    private static final ControlTable UPLINK = new ControlTable(FORMAT, "UFI=XC5, TA=C6..C8, DTXD=C9", "");
    private static final ControlTable DOWNLINK = new ControlTable(FORMAT, "", "C6..C9");

    /** Three bits of type, then C4, which is 1 in the uplink and UFE in the downlink, then odd parity. */
    private static final Field C1_C5 = FORMAT.field("C1..C5");
    /** The class, a bit that is UFI in the uplink, then odd parity. */
    private static final Field XC1_XC6 = FORMAT.field("XC1..XC6");

    private static final Field C6_C9 = FORMAT.field("C6..C9");
    private static final List<FrameType> TYPES = List.of(
            FrameType.HR,
            FrameType.DATA,
            FrameType.OAM,
            FrameType.UNKNOWN,
            FrameType.UNKNOWN,
            FrameType.UNKNOWN,
            FrameType.UNKNOWN,
            FrameType.CONFIG);

    private static final int GOOD_SPEECH = 0b0000;
    private static final int VALID_SID = 0b0001;
    /** The last bit of these two is TAF. */
    private static final int INVALID_SID = 0b0100;

    private static final int BAD_SPEECH = 0b0110;

    private HalfRateFrames() {}

    static void decode(Frame frame, @Nullable Direction known, FrameFields fields) {
        int code = C1_C5.get(frame);
        FrameType type = TYPES.get(code >>> 2);
        int c4 = (code >>> 1) & 1;
        boolean uplinkOnly = type != FrameType.HR || C6_C9.get(frame) != 0b1111 || (XC1_XC6.get(frame) & 0b111010) != 0;
        fields.reset(type, 8, known, c4 == 1 && uplinkOnly ? Direction.UPLINK : Direction.DOWNLINK);
        if (fields.direction() == Direction.DOWNLINK) {
            fields.set(Control.UFE, c4);
        } else if (c4 == 0) {
            fields.undefinedCode = "frame type";
        }
        if (type == FrameType.HR) {
            decodeSpeech(frame, fields);
        } else {
            DataFrames.decode(frame, fields);
        }
        if (withParity(code >>> 1) != code) {
            fields.undefinedCode = "parity of C1..C5";
        }
    }

    private static void decodeSpeech(Frame frame, FrameFields fields) {
        int xc = XC1_XC6.get(frame);
        int classCode = xc >>> 2;
        boolean defined = classCode <= VALID_SID;
        if (fields.direction() == Direction.UPLINK) {
            UPLINK.read(frame, fields);
            boolean invalidSid = (classCode & ~1) == INVALID_SID;
            fields.set(Control.BFI, defined ? 0 : 1);
            if (classCode == VALID_SID) {
                fields.set(Control.SID, 2);
            } else {
                fields.set(Control.SID, invalidSid ? 1 : 0);
            }
            if (invalidSid || (classCode & ~1) == BAD_SPEECH) {
                fields.set(Control.TAF, classCode & 1);
                defined = true;
            }
        } else {
            DOWNLINK.read(frame, fields);
            fields.set(Control.SP, classCode == VALID_SID ? 0 : 1);
        }
        if (!defined || withParity(xc >>> 1) != xc) {
            fields.undefinedCode = defined ? "parity of XC1..XC6" : "XC1..XC4";
        }
        fields.speech().reset(Mode.HR, SpeechFlags.classOf(fields));
        fields.readBody(SPEECH, frame);
    }

    static void encode(FrameFields fields, Frame frame) {
        boolean uplink = fields.direction() == Direction.UPLINK;
        if (!TYPES.contains(fields.type())) {
            throw new IllegalArgumentException("there are no " + fields.type() + " frames at 8 kbit/s");
        }
        if (fields.type() == FrameType.HR) {
            fields.writeBody(SPEECH, frame);
            SpeechFlags.complete(fields);
            (uplink ? UPLINK : DOWNLINK).write(fields, frame);
            int taf = fields.get(Control.TAF) == 1 ? 1 : 0;
            int classCode =
                    switch (SpeechFlags.classOf(fields)) {
                        case SID_UPDATE -> VALID_SID;
                        case SID_BAD -> INVALID_SID | taf;
                        case SPEECH_BAD -> BAD_SPEECH | taf;
                        default -> GOOD_SPEECH;
                    };
            XC1_XC6.set(frame, withParity(classCode << 1 | (uplink && fields.get(Control.UFI) == 1 ? 1 : 0)));
        } else {
            DataFrames.encode(fields, frame);
        }
        C1_C5.set(
                frame,
                withParity(TYPES.indexOf(fields.type()) << 1 | (uplink || fields.get(Control.UFE) != 0 ? 1 : 0)));
    }

    /** Appends the bit that makes the number of ones odd. */
    private static int withParity(int bits) {
        return bits << 1 | (~Integer.bitCount(bits) & 1);
    }
}
