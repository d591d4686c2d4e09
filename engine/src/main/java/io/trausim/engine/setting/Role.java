package io.trausim.engine.setting;

import io.trausim.frame.Direction;
import org.jspecify.annotations.Nullable;

/** Which ends of a call a run simulates. */
public enum Role {
    BOTH,
    BTS,
    TRAU;

    /** Whether the end that sends in a direction is simulated. */
    public boolean sends(Direction direction) {
        return this == BOTH || (this == BTS) == (direction == Direction.UPLINK);
    }

    /** The direction that comes from the far end, or null if both ends are here. */
    public @Nullable Direction receives() {
        if (this == BOTH) {
            return null;
        }
        return this == BTS ? Direction.DOWNLINK : Direction.UPLINK;
    }
}
