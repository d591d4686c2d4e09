package io.trausim.analyzer.stream;

/** Why a frame period carried nothing to the listener. Where two apply, the later one here counts. */
public enum Flaw {
    /** The BTS says that the radio lost the speech. */
    RADIO_LOSS,
    /** An AMR downlink has No_Data outside a pause. */
    NO_DATA,
    /** A data call of 14.4 kbit/s has not gone on from its sync frames. */
    DATA_START_UP,
    /** Idle speech frames take the place of speech, outside a pause. */
    IDLE_SPEECH,
    /** O&amp;M or configuration frames take the place of speech. */
    MAINTENANCE,
    /** The speech bits are those of earlier frames, in frame after frame. */
    FROZEN,
    /** The frames have another codec, or format of data, than the call. */
    OTHER_CODEC,
    /** An RLP frame has a bad FCS although it has not crossed the radio. */
    BAD_RLP_FCS,
    /** The frames have the type code of the other direction. */
    OTHER_DIRECTION,
    /** The frames are those of the other direction, bit for bit. */
    ECHO,
    /** A frame has a wrong CRC, sync bit or code, or is missing while sync holds. */
    DAMAGE,
    /** There is no sync. */
    NO_FRAMES;

    /** Whether a call on hold, or a mobile out of reach, may have it too. */
    public boolean isOnlyDoubtful() {
        return compareTo(OTHER_CODEC) < 0;
    }

    /** Whether it comes from bits that are wrong or missing, as a line can make them, and not from sound frames. */
    public boolean isHarmToBits() {
        return this == BAD_RLP_FCS || this == DAMAGE || this == NO_FRAMES;
    }
}
