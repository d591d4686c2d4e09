package io.trausim.analyzer.content;

import java.util.Locale;

/** What is neither idle, TRAU frames nor a signalling link. */
public enum Content {
    /** G.711 in either law. */
    AUDIO,
    /** The frames or messages of tandem free operation, within G.711. */
    TFO,
    /** Frames that open like TRAU frames every 20 ms, but are of no type that the standard defines. */
    VENDOR,
    UNKNOWN,
    /** The V.110 frames of a data call on the A interface. */
    V110,
    /** The frames of a data call at 14.4 kbit/s on the A interface. */
    A_TRAU;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
