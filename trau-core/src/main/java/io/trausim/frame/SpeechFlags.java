package io.trausim.frame;

import io.trausim.codec.FrameClass;

/** Translates between a frame's class and the BFI, SID and SP flags of FR, EFR and HR. */
final class SpeechFlags {
    private SpeechFlags() {}

    /** The flags decide, not the payload: a bad frame may hold an old buffer that looks like a SID. */
    static FrameClass classOf(FrameFields fields) {
        if (fields.direction() == Direction.DOWNLINK) {
            return fields.get(Control.SP) == 0 ? FrameClass.SID_UPDATE : FrameClass.SPEECH_GOOD;
        }
        boolean bad = fields.get(Control.BFI) == 1;
        return switch (fields.get(Control.SID)) {
            case 0 -> bad ? FrameClass.SPEECH_BAD : FrameClass.SPEECH_GOOD;
            case 1 -> FrameClass.SID_BAD;
            case 2 -> bad ? FrameClass.SID_BAD : FrameClass.SID_UPDATE;
            default -> FrameClass.SPEECH_BAD;
        };
    }

    /** Sets from the class those flags that the caller has not set. */
    static void complete(FrameFields fields) {
        FrameClass frameClass = fields.speech().frameClass();
        if (fields.direction() == Direction.DOWNLINK) {
            setIfAbsent(fields, Control.SP, frameClass.isSid() ? 0 : 1);
        } else {
            setIfAbsent(fields, Control.BFI, frameClass.isBad() || frameClass.isEmpty() ? 1 : 0);
            int sid = frameClass == FrameClass.SID_BAD ? 1 : 2;
            setIfAbsent(fields, Control.SID, frameClass.isSid() ? sid : 0);
        }
    }

    private static void setIfAbsent(FrameFields fields, Control control, int value) {
        if (!fields.has(control)) {
            fields.set(control, value);
        }
    }
}
