package io.trausim.analyzer.finding;

import java.util.Locale;

/** Who is at fault. */
public enum Party {
    /** The BTS or the TRAU that sent the frames. */
    DEVICE,
    /** The line between them, or the capture of it. */
    LINE,
    /** This program. */
    TRAUSIM;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
