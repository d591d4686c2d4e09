package io.trausim.codec;

import java.util.HexFormat;

/** Valid speech that sounds like nothing, for FR, EFR and HR, whose downlink has no way to say "no data". */
public final class FillFrames {
    /** The silence frame of TS 46.011. An all-zero frame would be a SID. */
    private static final SpeechFrame FR = parse(Mode.FR, "daa7aaa51a" + "502038e46db91b".repeat(4));
    /** The decoder homing frame of TS 46.060. */
    private static final SpeechFrame EFR =
            parse(Mode.EFR, "c085eb490faad603e3a18607b0c42c080480558000000000036b0000000000");
    /** An unvoiced frame with the lowest energy. */
    private static final SpeechFrame HR = parse(Mode.HR, "00".repeat(14));

    private FillFrames() {}

    /** Makes a frame the fill of its mode, which for AMR and AMR-WB is No_Data. */
    public static SpeechFrame fill(Mode mode, SpeechFrame frame) {
        return mode.codec().isAdaptive() ? frame.reset(mode, FrameClass.NO_DATA) : frame.copyFrom(of(mode));
    }

    /** Whether a frame is the fill of FR, EFR or HR. */
    public static boolean isFill(SpeechFrame frame) {
        return frame.sameAs(of(frame.mode()));
    }

    private static SpeechFrame of(Mode mode) {
        return switch (mode) {
            case FR -> FR;
            case EFR -> EFR;
            default -> HR;
        };
    }

    private static SpeechFrame parse(Mode mode, String payload) {
        return new Payloads()
                .read(mode, FrameClass.SPEECH_GOOD, HexFormat.of().parseHex(payload), 0, new SpeechFrame());
    }
}
