package io.trausim.speech.rtp;

import java.io.IOException;

/** A packet that does not fit its format. On a line it is counted and dropped; in a file it is the reason given. */
public final class MalformedPacketException extends IOException {
    private static final long serialVersionUID = 1;

    public MalformedPacketException(String message) {
        super(message);
    }
}
