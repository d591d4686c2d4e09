package io.trausim.frame;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;

/**
 * AMR at 8 kbit/s (TS 48.061). 6.70 and 7.40 have sync patterns of their own, which give the mode. Only No_Speech
 * frames have room for time alignment and error flags.
 */
final class HalfRateAmrFrames {
    private static final FrameFormat LOW = FrameFormat.AMR_8K_LOW;
    private static final String TFO_BITS = "D55..D59";
    private static final String NO_SPEECH_BITS = "D1..D16 D55..D64";

    private static final Layout[] SPEECH = {
        speech(Mode.AMR_4_75, LOW, "D4..D51 D60..D72 D76..D96 D100..D112", 52, 73, 97, 113),
        speech(Mode.AMR_5_15, LOW, "D6..D51 D60..D78 D82..D100 D104..D122", 52, 79, 101, 123),
        speech(Mode.AMR_5_90, LOW, "D1..D51 D60..D126", 52),
        speech(Mode.AMR_6_70, FrameFormat.AMR_8K_6_70, "D1..D55 D59..D137", 56),
        speech(Mode.AMR_7_40, FrameFormat.AMR_8K_7_40, "D1..D58 D62..D151", 59)
    };
    private static final Layout SID =
            new Layout(LOW, LOW.offsets("D17..D51"), NO_SPEECH_BITS, "D52..D54: C1..C5 D1..D51");
    private static final Layout EMPTY = new Layout(LOW, new int[0], NO_SPEECH_BITS);
    private static final Layout UNKNOWN_MODE = Layout.raw(LOW);

    private static final String TFO = "CONFIG_PROT=D55..D57, MESSAGE_NO=D58..D59";
    private static final String ALIGNMENT = TFO + ", TAC=D1..D6, RIF=C3, PAB=D60, TAE=D61..D62";
    private static final ControlTable LOW_SPEECH = new ControlTable(LOW, TFO, "");
    private static final ControlTable UPLINK_NO_SPEECH =
            new ControlTable(LOW, ALIGNMENT + ", DFE=D7, DTXD=D63, TFOE=D64", "");
    private static final ControlTable DOWNLINK_NO_SPEECH = new ControlTable(LOW, ALIGNMENT + ", UFE=D7", "");

    /** C1..C3 of each of the three formats. */
    private static final Field[] MODE_CODE = {
        LOW.field("C1..C3"), FrameFormat.AMR_8K_6_70.field("C1..C3"), FrameFormat.AMR_8K_7_40.field("C1..C3")
    };
    /** Where a bad 6.70 or 7.40 frame with RIF = 1 keeps its CMR code. */
    private static final Field[] BAD_FRAME_CMR = {
        FrameFormat.AMR_8K_6_70.field("D1..D3"), FrameFormat.AMR_8K_7_40.field("D6..D8")
    };

    private static final Field C1_C2 = LOW.field("C1..C2");
    private static final Field CLASSIFICATION = LOW.field("C4..C5");
    private static final Field NO_SPEECH_CLASSIFICATION = LOW.field("D8..D10");
    private static final Field CMI_ABS = LOW.field("D11..D13");
    private static final Field CMR_ABS = LOW.field("D14..D16");
    private static final Field D63_D64 = LOW.field("D63..D64");

    /** Codes from this one up mean RIF = 1, with the CMR added to it. */
    private static final int FIRST_CMR_CODE = 3;

    private static final int BAD_INDICATION = 0;
    private static final int GOOD_INDICATION = 1;
    private static final int BAD_REQUEST = 2;

    private HalfRateAmrFrames() {}

    private static Layout speech(Mode mode, FrameFormat format, String speechBits, int... crcStarts) {
        String[] table = new String[crcStarts.length];
        for (int i = 0; i < table.length; i++) {
            String before =
                    switch (i) {
                        case 0 -> format == LOW ? "C1..C5" : "C1..C3";
                        case 1 -> TFO_BITS;
                        default -> "";
                    };
            table[i] = AmrLayouts.crc(crcStarts[i], before + " " + AmrLayouts.COVERED[mode.trauCode()][i]);
        }
        return new Layout(format, format.offsets(speechBits), format == LOW ? TFO_BITS : "", table);
    }

    /** Speech frames look the same both ways; the spare D63 and D64 of a No_Speech frame give a hint. */
    static Direction likelyDirection(Frame frame, SyncPattern pattern) {
        boolean noSpeech = pattern == SyncPattern.AMR_8K_LOW && CLASSIFICATION.get(frame) == 0;
        return noSpeech && D63_D64.get(frame) != 0b11 ? Direction.UPLINK : Direction.DOWNLINK;
    }

    static void decode(Frame frame, SyncPattern pattern, ModeMemory memory, FrameFields fields) {
        if (pattern != SyncPattern.AMR_8K_LOW) {
            decodeHigh(frame, pattern == SyncPattern.AMR_8K_6_70 ? Mode.AMR_6_70 : Mode.AMR_7_40, fields);
        } else if (CLASSIFICATION.get(frame) == 0) {
            noSpeechControls(fields).read(frame, fields);
            AmrCodes.readNoSpeech(
                    Codec.AMR, NO_SPEECH_CLASSIFICATION.get(frame), CMI_ABS.get(frame), CMR_ABS.get(frame), fields);
            if (C1_C2.get(frame) != 0b10) {
                fields.undefinedCode = "C1..C2";
            }
        } else {
            decodeLow(frame, memory, fields);
        }
        fields.readBody(layout(fields), frame);
    }

    private static void decodeLow(Frame frame, ModeMemory memory, FrameFields fields) {
        int code = MODE_CODE[0].get(frame);
        LOW_SPEECH.read(frame, fields);
        fields.set(Control.RIF, code < FIRST_CMR_CODE ? 0 : 1);
        Mode mode;
        if (code < FIRST_CMR_CODE) {
            mode = AmrCodes.readCmi(Codec.AMR, code, fields);
        } else {
            AmrCodes.readCmr(Codec.AMR, code - FIRST_CMR_CODE, fields);
            mode = memory.recall(Codec.AMR, frame, last -> isLow(last) ? SPEECH[last.trauCode()] : null);
        }
        if (mode == null) {
            fields.makeRaw();
        }
        fields.speech().reset(mode == null ? Mode.AMR_4_75 : mode, AmrCodes.speechClass(CLASSIFICATION.get(frame)));
    }

    private static void decodeHigh(Frame frame, Mode mode, FrameFields fields) {
        int code = MODE_CODE[formatIndex(mode)].get(frame);
        fields.speech()
                .reset(
                        mode,
                        code == BAD_INDICATION || code == BAD_REQUEST ? FrameClass.SPEECH_BAD : FrameClass.SPEECH_GOOD);
        fields.set(Control.RIF, code <= GOOD_INDICATION ? 0 : 1);
        int cmrCode = code == BAD_REQUEST ? BAD_FRAME_CMR[formatIndex(mode) - 1].get(frame) : code;
        if (code <= GOOD_INDICATION) {
            fields.setCmi(mode);
        } else if (cmrCode >= FIRST_CMR_CODE) {
            AmrCodes.readCmr(Codec.AMR, cmrCode - FIRST_CMR_CODE, fields);
        } else {
            fields.undefinedCode = "CMR";
        }
    }

    static void encode(FrameFields fields, Frame frame) {
        FrameClass frameClass = fields.speech().frameClass();
        Mode mode = fields.speech().mode();
        fields.writeBody(layout(fields), frame);
        if (!frameClass.isSpeech()) {
            noSpeechControls(fields).write(fields, frame);
            C1_C2.set(frame, 0b10);
            CLASSIFICATION.set(frame, 0);
            NO_SPEECH_CLASSIFICATION.set(frame, AmrCodes.noSpeechClassification(frameClass));
            CMI_ABS.set(frame, mode.trauCode());
            CMR_ABS.set(frame, AmrCodes.cmrCode(fields));
            return;
        }
        boolean request = fields.get(Control.RIF) == 1;
        int cmrCode = FIRST_CMR_CODE + AmrCodes.cmrCode(fields);
        if (request && cmrCode > MODE_CODE[0].max()) {
            throw new IllegalArgumentException("a speech frame at 8 kbit/s cannot request mode " + fields.cmr());
        }
        if (isLow(mode)) {
            LOW_SPEECH.write(fields, frame);
            MODE_CODE[0].set(frame, request ? cmrCode : mode.trauCode());
            CLASSIFICATION.set(frame, AmrCodes.classification(frameClass));
        } else if (frameClass != FrameClass.SPEECH_BAD) {
            MODE_CODE[formatIndex(mode)].set(frame, request ? cmrCode : GOOD_INDICATION);
        } else {
            MODE_CODE[formatIndex(mode)].set(frame, request ? BAD_REQUEST : BAD_INDICATION);
            if (request) {
                BAD_FRAME_CMR[formatIndex(mode) - 1].set(frame, cmrCode);
            }
        }
    }

    private static boolean isLow(Mode mode) {
        return formatIndex(mode) == 0;
    }

    private static int formatIndex(Mode mode) {
        return Math.max(0, mode.trauCode() - Mode.AMR_5_90.trauCode());
    }

    private static Layout layout(FrameFields fields) {
        FrameClass frameClass = fields.speech().frameClass();
        if (frameClass.isSpeech()) {
            return fields.isRaw() ? UNKNOWN_MODE : SPEECH[fields.speech().mode().trauCode()];
        }
        return AmrCodes.hasComfortNoise(frameClass) ? SID : EMPTY;
    }

    private static ControlTable noSpeechControls(FrameFields fields) {
        return fields.direction() == Direction.UPLINK ? UPLINK_NO_SPEECH : DOWNLINK_NO_SPEECH;
    }
}
