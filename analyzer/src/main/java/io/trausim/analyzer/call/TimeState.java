package io.trausim.analyzer.call;

import java.util.Locale;

/** What a direction of a call had during a frame period. Each period has exactly one of these. */
public enum TimeState {
    /** Sound frames of speech or data, or a lawful pause. */
    CARRIED,
    /** Sound frames that say that the radio lost the speech. */
    RADIO,
    /** Sound frames that nobody can use: idle speech, another codec, or one frame over and over. */
    MUTE,
    /** Damaged frames or none, with the line up. */
    BROKEN,
    /** Damaged frames or none, because of an event of the line. */
    LINE,
    /** No witness: the time is not in the capture, or trausim was late. */
    UNSEEN,
    /** The call had not yet been answered, or had already been hung up, within the usual times. */
    EDGE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
