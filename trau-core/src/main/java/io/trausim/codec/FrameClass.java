package io.trausim.codec;

import java.util.Locale;

/**
 * The TX_TYPE or RX_TYPE of a frame (TS 26.093 annex A). For FR, EFR and HR a valid SID is {@link #SID_UPDATE}, an
 * invalid one {@link #SID_BAD}, and any other frame with BFI set {@link #SPEECH_BAD}.
 */
public enum FrameClass {
    SPEECH_GOOD,
    SPEECH_DEGRADED,
    SPEECH_BAD,
    SID_FIRST,
    SID_UPDATE,
    SID_BAD,
    ONSET,
    NO_DATA;

    /** Whether the frame holds speech bits, sound or not. */
    public boolean isSpeech() {
        return ordinal() <= SPEECH_BAD.ordinal();
    }

    /** Whether it is a silence descriptor of any kind. */
    public boolean isSid() {
        return this == SID_FIRST || this == SID_UPDATE || this == SID_BAD;
    }

    /** Whether it is marked as unfit for decoding. */
    public boolean isBad() {
        return this == SPEECH_BAD || this == SID_BAD;
    }

    /** Whether it stands for a frame period without any codec frame. */
    public boolean isEmpty() {
        return this == ONSET || this == NO_DATA;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
