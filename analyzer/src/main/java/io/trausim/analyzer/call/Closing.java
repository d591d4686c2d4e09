package io.trausim.analyzer.call;

import io.trausim.e1.Ticks;

/**
 * Until when a call's frames were owed.
 *
 * @param tick when the release began or the input ended; the far future if the call broke off
 * @param leadTicks how much sooner a direction may stop in order
 * @param ending how the call ended, unless its frames stopped too soon
 */
public record Closing(long tick, long leadTicks, Call.Ending ending) {
    static final Closing NONE = new Closing(Ticks.FAR_FUTURE, 0, Call.Ending.DROPPED);

    /** Whether frames may stop at a tick. Only an orderly stop, into the idle pattern or ones, may come early. */
    public boolean allows(long stopTick, boolean orderly) {
        return stopTick >= tick - (orderly ? leadTicks : 0);
    }
}
