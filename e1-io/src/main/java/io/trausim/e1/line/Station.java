package io.trausim.e1.line;

import io.trausim.e1.Timeslots;
import java.io.IOException;

/** What runs on a line. Over time it receives as many ticks as it sends. */
public interface Station {
    /** Fills a block with the next {@code ticks} octets of each timeslot. */
    void transmit(Timeslots block, int ticks) throws IOException;

    void receive(Timeslots block) throws IOException;
}
