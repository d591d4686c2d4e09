package io.trausim.cli.run;

import io.trausim.frame.Direction;

/** Which ends of a call a run simulates. */
public enum Role {
    BOTH,
    BTS,
    TRAU;

    /** Whether the end that sends in a direction is simulated. */
    public boolean sends(Direction direction) {
        return this == BOTH || (this == BTS) == (direction == Direction.UPLINK);
    }
}
