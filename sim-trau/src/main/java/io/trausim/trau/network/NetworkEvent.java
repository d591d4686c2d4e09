package io.trausim.trau.network;

import java.util.Locale;

/** Something that can happen on the network side of a channel. */
public enum NetworkEvent {
    SENT(""),
    RECEIVED(""),
    LATE("frames came too late to be played"),
    MALFORMED("packets did not fit the format"),
    BAD_CRC("IuUP payloads had a wrong CRC"),
    BEFORE_INIT("IuUP speech came before the initialisation, and was dropped"),
    INIT_FAILED("the IuUP initialisation was refused or not answered"),
    UNCARRIED("frames were in a mode that the other side cannot carry"),
    FOREIGN("datagrams came from someone other than the peer");

    private final String problem;

    NetworkEvent(String problem) {
        this.problem = problem;
    }

    /** What is wrong when it happens, or empty if nothing is. */
    public String problem() {
        return problem;
    }

    @Override
    public String toString() {
        return "network-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
