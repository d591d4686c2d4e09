package io.trausim.engine.line;

import io.trausim.e1.line.Station;

/**
 * A station that ends its calls in order when its time on a line is over. It goes on sending until the next station has
 * the line.
 */
public interface ReleasingStation extends Station {
    /** Says that what it sends from here on is no part of its run. It still receives up to the same tick. */
    void stopSending();
}
