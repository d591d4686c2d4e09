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
    UNKNOWN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
