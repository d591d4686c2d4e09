package io.trausim.e1.line;

import java.io.IOException;

/** One way to decide when a line sends. */
interface Pace {
    /** Hears that octets have begun to arrive, for the first time or after an underrun. */
    void onResume(long nowTick);

    /** Does what is due, sending no further than {@code endTick}. Returns whether more is due at once. */
    boolean step(long nowTick, Station station, long endTick) throws IOException;

    /** See {@link LineClock#aheadTicks}. */
    default long aheadTicks() {
        return 0;
    }

    /** See {@link LineClock#settleUntil}. */
    default void settleUntil(long tick) {}
}
