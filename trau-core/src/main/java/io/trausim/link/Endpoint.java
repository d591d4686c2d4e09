package io.trausim.link;

/** The procedures of a BTS or a TRAU, as {@link FramePort} drives them. */
public interface Endpoint extends FrameListener {
    /** Decides what is sent from this tick on. */
    void next(long tick, Transmission transmission);
}
