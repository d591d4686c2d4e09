package io.trausim.engine.run;

import io.trausim.frame.Frame;
import java.util.TreeSet;

/** When a scenario has told the BTS to start and to release the calls of one channel. The judge's thread asks it. */
final class CallOrders {
    /** The frame that is being sent is finished, and the next may have been built already. */
    private static final int STOP_TICKS = 3 * Frame.TICKS;

    private final TreeSet<Long> releaseTicks = new TreeSet<>();
    private boolean wanted = true;
    private long startTick;
    private long longestTicks;

    synchronized void set(boolean nowWanted, long tick) {
        if (wanted && !nowWanted) {
            releaseTicks.add(tick);
            longestTicks = Math.max(longestTicks, tick - startTick);
        }
        startTick = wanted ? startTick : tick;
        wanted = nowWanted;
    }

    /** Whether a release explains an uplink that stops at a tick, behind a line of at most some delay. */
    synchronized boolean explainsStop(long stopTick, int delayTicks) {
        Long releaseTick = releaseTicks.floor(stopTick + Frame.TICKS);
        return releaseTick != null && stopTick <= releaseTick + delayTicks + STOP_TICKS;
    }

    /** How long its longest call was meant to last, in a run that ends at a tick. */
    synchronized long longestCallTicks(long endTick) {
        return Math.max(longestTicks, wanted ? endTick - startTick : 0);
    }
}
