package io.trausim.codec;

import io.trausim.internal.Internal;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;

/** The decoder homing frames of AMR (TS 26.090). A decoder answers a row of them with silence. */
@Internal
public final class AmrHomingFrames {
    /** The bits of each mode, as they follow the table of contents in a payload. */
    private static final Map<Mode, String> PAYLOADS = Map.of(
            Mode.AMR_4_75, "f89d67f1160935bde1996840",
            Mode.AMR_5_15, "1fb967f7f1fdf547bf2e61c060",
            Mode.AMR_5_90, "e959f35fdfe5e9667ffbc088818088",
            Mode.AMR_6_70, "f0b9e6bf68007209c3d3cbc80848a1558c",
            Mode.AMR_7_40, "f871cf48801ec427f0fc3f7318898622062200",
            Mode.AMR_7_95, "42b332081813d7e916e7aa5e80d7fde812b8c080",
            Mode.AMR_10_2, "1fc722c7880328a9c280030bc9755c3ef519f80000295323e000",
            Mode.AMR_12_2, "08556d944c71a1a081e7ead204244480000ecd82b81118000097c4794e7740");

    private static final Map<Mode, SpeechFrame> FRAMES = new EnumMap<>(Mode.class);

    static {
        PAYLOADS.forEach((mode, payload) -> FRAMES.put(
                mode,
                new Payloads()
                        .read(mode, FrameClass.SPEECH_GOOD, HexFormat.of().parseHex(payload), 0, new SpeechFrame())));
    }

    private AmrHomingFrames() {}

    /** Makes a frame the homing frame of a mode. It returns false, and changes nothing, if the mode is not AMR's. */
    public static boolean put(Mode mode, SpeechFrame frame) {
        SpeechFrame homing = FRAMES.get(mode);
        if (homing != null) {
            frame.copyFrom(homing);
        }
        return homing != null;
    }

    public static boolean isOne(SpeechFrame frame) {
        SpeechFrame homing = FRAMES.get(frame.mode());
        return homing != null && frame.sameAs(homing);
    }
}
