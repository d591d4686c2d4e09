package io.trausim.frame;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import org.jspecify.annotations.Nullable;

/** The codes that AMR frames use at every rate (TS 48.060 5.5.1.2). */
final class AmrCodes {
    /** By Frame_Classification; 0 is No_Speech. */
    private static final FrameClass[] SPEECH = {
        FrameClass.NO_DATA, FrameClass.SPEECH_BAD, FrameClass.SPEECH_DEGRADED, FrameClass.SPEECH_GOOD
    };

    private static final int NO_LIMIT = 0b111;

    private AmrCodes() {}

    static FrameClass speechClass(int classification) {
        return SPEECH[classification];
    }

    static int classification(FrameClass frameClass) {
        return switch (frameClass) {
            case SPEECH_GOOD -> 3;
            case SPEECH_DEGRADED -> 2;
            case SPEECH_BAD -> 1;
            default -> 0;
        };
    }

    static int noSpeechClassification(FrameClass frameClass) {
        return switch (frameClass) {
            case SID_FIRST -> 7;
            case ONSET -> 6;
            case SID_UPDATE -> 5;
            case SID_BAD -> 4;
            default -> 0;
        };
    }

    static boolean hasComfortNoise(FrameClass frameClass) {
        return frameClass == FrameClass.SID_UPDATE || frameClass == FrameClass.SID_BAD;
    }

    /** Takes the class, CMI and CMR of a No_Speech frame. */
    static void readNoSpeech(Codec codec, int classification, int cmiCode, int cmrCode, FrameFields fields) {
        FrameClass frameClass =
                switch (classification) {
                    case 7 -> FrameClass.SID_FIRST;
                    case 6 -> FrameClass.ONSET;
                    case 5 -> FrameClass.SID_UPDATE;
                    case 4 -> FrameClass.SID_BAD;
                    default -> FrameClass.NO_DATA;
                };
        if (classification != noSpeechClassification(frameClass)) {
            fields.undefinedCode = "No_Speech_Classification";
        }
        Mode cmi = readCmi(codec, cmiCode, fields);
        readCmr(codec, cmrCode, fields);
        fields.speech().reset(cmi == null ? codec.modes().get(0) : cmi, frameClass);
    }

    static @Nullable Mode readCmi(Codec codec, int code, FrameFields fields) {
        fields.setCmi(Mode.ofTrauCode(codec, code));
        if (fields.cmi() == null) {
            fields.undefinedCode = "CMI";
        }
        return fields.cmi();
    }

    static void readCmr(Codec codec, int code, FrameFields fields) {
        // The code is undefined in AMR-WB, but note 2 has a TRAU send it all the same.
        boolean noLimit = codec == Codec.AMR_WB && code == NO_LIMIT && fields.direction() == Direction.DOWNLINK;
        fields.setCmr(noLimit ? Mode.WB_23_85 : Mode.ofTrauCode(codec, code));
        if (fields.cmr() == null) {
            fields.undefinedCode = "CMR";
        }
    }

    static int cmrCode(FrameFields fields) {
        Mode cmr = fields.cmr();
        return code(cmr == null ? fields.speech().mode().codec().highestMode(fields.rateKbps()) : cmr);
    }

    static int code(Mode mode) {
        if (mode.trauCode() < 0) {
            throw new IllegalArgumentException("TRAU frames have no code for mode " + mode);
        }
        return mode.trauCode();
    }
}
