package io.trausim.speech.payload;

import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;

/** EFR in the frame types of AMR: its speech is mode 12.2 bit for bit, and its SID is type 9 (TS 26.102 8.2.3). */
public final class EfrAsAmr {
    private static final int LSF_BITS = 38;
    private static final int GAIN_BITS = 5;
    /** Where the fixed codebook gain starts in each sub-frame. A SID has the same in all four. */
    private static final int[] GAIN_OFFSETS = {86, 136, 189, 239};

    private EfrAsAmr() {}

    /** Fills and returns {@code amr}, unless the frame is not EFR, and is returned as it is. */
    public static SpeechFrame toAmr(SpeechFrame efr, SpeechFrame amr) {
        if (efr.mode() != Mode.EFR) {
            return efr;
        }
        if (efr.frameClass().isSid()) {
            amr.reset(Mode.AMR_12_2, efr.frameClass()).setForeignType(AmrFrameType.EFR_SID);
            Bits.copy(efr.bits(), 0, amr.bits(), 0, LSF_BITS);
            Bits.copy(efr.bits(), GAIN_OFFSETS[0], amr.bits(), LSF_BITS, GAIN_BITS);
        } else {
            amr.copyFrom(efr).relabel(Mode.AMR_12_2);
        }
        return amr;
    }

    /** Turns a frame into EFR. One that EFR has no counterpart of becomes No_Data. */
    public static void toEfr(SpeechFrame frame) {
        if (frame.foreignType() == AmrFrameType.EFR_SID) {
            long lsf = Bits.get(frame.bits(), 0, LSF_BITS);
            long gain = Bits.get(frame.bits(), LSF_BITS, GAIN_BITS);
            Bits.put(frame.reset(Mode.EFR, frame.frameClass()).bits(), 0, LSF_BITS, lsf);
            for (int offset : GAIN_OFFSETS) {
                Bits.put(frame.bits(), offset, GAIN_BITS, gain);
            }
            SidField.apply(frame);
        } else if (frame.frameClass().isSpeech() && frame.mode() == Mode.AMR_12_2) {
            frame.relabel(Mode.EFR);
        } else {
            frame.reset(Mode.EFR, FrameClass.NO_DATA);
        }
    }
}
