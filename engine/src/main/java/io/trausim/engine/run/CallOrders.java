package io.trausim.engine.run;

import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * When a scenario has told the BTS to start and to release the calls of one channel. The line's thread writes this, and
 * the judge's thread reads it.
 */
final class CallOrders {
    /** After a release the BTS finishes the frame that it is sending, and may have built the next already. */
    private static final int STOP_TICKS = 3 * Frame.TICKS;

    /** The start of each call that has been released, by the time of its release. */
    private final TreeMap<Long, Long> startsByRelease = new TreeMap<>();

    private boolean wanted = true;
    private long startTick;

    synchronized void set(boolean nowWanted, long tick) {
        if (wanted && !nowWanted) {
            startsByRelease.putIfAbsent(tick, startTick);
        } else if (!wanted) {
            startTick = tick;
        }
        wanted = nowWanted;
    }

    /** Whether a release explains an uplink that stops at a tick, behind a line of at most some delay. */
    synchronized boolean explainsStop(long stopTick, int delayTicks) {
        Long releaseTick = startsByRelease.floorKey(stopTick + Frame.TICKS);
        return releaseTick != null && stopTick <= releaseTick + delayTicks + STOP_TICKS;
    }

    /** The times in which it was to have a call, in order. */
    synchronized List<Interval> calls() {
        List<Interval> calls = new ArrayList<>();
        startsByRelease.forEach((releaseTick, fromTick) -> calls.add(new Interval(fromTick, releaseTick)));
        if (wanted) {
            calls.add(new Interval(startTick, Ticks.FAR_FUTURE));
        }
        return calls;
    }

    /** How long its longest call was meant to last, in a run that ends at a tick. */
    long longestCallTicks(long endTick) {
        return calls().stream()
                .mapToLong(call -> call.within(new Interval(0, endTick)).ticks())
                .max()
                .orElse(0);
    }
}
