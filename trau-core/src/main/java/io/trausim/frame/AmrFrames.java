package io.trausim.frame;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;

/** AMR and AMR-WB frames at 16 kbit/s (TS 48.060 5.5.1.2 and 5.5.1.3). */
final class AmrFrames {
    private static final FrameFormat FORMAT = FrameFormat.AMR;
    private static final String COMMON = "TAC=C6..C11, RIF=C12, CONFIG_PROT=C14..C16, MESSAGE_NO=C17..C18";
    private static final String UPLINK = COMMON + ", DTXD=C19, TFOE=C20";
    private static final String DOWNLINK = COMMON + ", UFE=C13";
    private static final String NO_SPEECH = ", PAB=D41, TAE=D42..D43";

    private static final ControlTable UPLINK_SPEECH = new ControlTable(FORMAT, UPLINK, "C13");
    private static final ControlTable UPLINK_NO_SPEECH = new ControlTable(FORMAT, UPLINK + NO_SPEECH, "C13");
    private static final ControlTable DOWNLINK_SPEECH = new ControlTable(FORMAT, DOWNLINK, "");
    private static final ControlTable DOWNLINK_NO_SPEECH = new ControlTable(FORMAT, DOWNLINK + NO_SPEECH, "");

    private static final ControlTable COUNTER = new ControlTable(FORMAT, "COUNTER=D1..D5", "");

    private static final Field C19_C20 = FORMAT.field("C19..C20");
    private static final Field CLASSIFICATION = FORMAT.field("C21..C22");
    private static final Field CMI_OR_CMR = FORMAT.field("C23..C25");
    private static final Field NO_SPEECH_CLASSIFICATION = FORMAT.field("D32..D34");
    private static final Field CMI_ABS = FORMAT.field("D35..D37");
    private static final Field CMR_ABS = FORMAT.field("D38..D40");

    private AmrFrames() {}

    /** C19 and C20 are spare ones in the downlink; a BTS sets both only with DTX and TFO on. */
    static Direction likelyDirection(Frame frame) {
        return C19_C20.get(frame) == 0b11 ? Direction.DOWNLINK : Direction.UPLINK;
    }

    static void decode(Frame frame, Codec codec, ModeMemory memory, FrameFields fields) {
        FrameClass frameClass = AmrCodes.speechClass(CLASSIFICATION.get(frame));
        controls(fields.direction(), frameClass).read(frame, fields);
        if (!frameClass.isSpeech()) {
            AmrCodes.readNoSpeech(
                    codec, NO_SPEECH_CLASSIFICATION.get(frame), CMI_ABS.get(frame), CMR_ABS.get(frame), fields);
        } else {
            Mode mode;
            if (fields.get(Control.RIF) == 0) {
                mode = AmrCodes.readCmi(codec, CMI_OR_CMR.get(frame), fields);
            } else {
                AmrCodes.readCmr(codec, CMI_OR_CMR.get(frame), fields);
                mode = memory.recall(codec, frame, AmrLayouts::of);
            }
            if (mode == null) {
                fields.makeRaw();
            }
            fields.speech().reset(mode == null ? codec.modes().get(0) : mode, frameClass);
        }
        fields.readBody(layout(fields), frame);
        if (Extensions.isNeeded(fields)) {
            fields.set(Control.COUNTER, Extensions.COUNTER.get(frame));
        }
    }

    static void encode(FrameFields fields, Frame frame) {
        FrameClass frameClass = fields.speech().frameClass();
        int cmiCode = AmrCodes.code(fields.speech().mode());
        fields.writeBody(layout(fields), frame);
        controls(fields.direction(), frameClass).write(fields, frame);
        CLASSIFICATION.set(frame, AmrCodes.classification(frameClass));
        if (Extensions.isNeeded(fields)) {
            COUNTER.write(fields, frame);
        }
        if (frameClass.isSpeech()) {
            CMI_OR_CMR.set(frame, fields.get(Control.RIF) == 1 ? AmrCodes.cmrCode(fields) : cmiCode);
        } else {
            CMI_OR_CMR.set(frame, 0);
            NO_SPEECH_CLASSIFICATION.set(frame, AmrCodes.noSpeechClassification(frameClass));
            CMI_ABS.set(frame, cmiCode);
            CMR_ABS.set(frame, AmrCodes.cmrCode(fields));
        }
    }

    private static Layout layout(FrameFields fields) {
        FrameClass frameClass = fields.speech().frameClass();
        if (frameClass.isSpeech()) {
            return fields.isRaw()
                    ? AmrLayouts.UNKNOWN_MODE
                    : AmrLayouts.of(fields.speech().mode());
        }
        return AmrCodes.hasComfortNoise(frameClass) ? AmrLayouts.SID : AmrLayouts.EMPTY;
    }

    private static ControlTable controls(Direction direction, FrameClass frameClass) {
        if (direction == Direction.UPLINK) {
            return frameClass.isSpeech() ? UPLINK_SPEECH : UPLINK_NO_SPEECH;
        }
        return frameClass.isSpeech() ? DOWNLINK_SPEECH : DOWNLINK_NO_SPEECH;
    }
}
