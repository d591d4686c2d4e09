package io.trausim.engine.line;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.PatternChecker;
import io.trausim.e1.line.LineClock;
import io.trausim.e1.line.Station;
import org.jspecify.annotations.Nullable;

/**
 * A bit error test on a real line. It notes whether the errors came only when our own sending was late or in a burst.
 */
final class BitErrorStation implements Station {
    private final BitErrorTest test;
    private final LineClock clock;
    private final LineCounters counters;
    private long defects;
    private long unlockedTicks;
    private long mostAheadTicks = Long.MIN_VALUE;
    private @Nullable LineEvent excuse;
    private boolean lineIsAtFault;

    BitErrorStation(BitErrorTest test, LineClock clock, LineCounters counters) {
        this.test = test;
        this.clock = clock;
        this.counters = counters;
    }

    @Override
    public void transmit(Timeslots block, int ticks) {
        test.transmit(block, ticks);
    }

    @Override
    public void receive(Timeslots block) {
        test.receive(block);
        PatternChecker checker = test.checker();
        if (checker.isLocked()) {
            mostAheadTicks = Math.max(mostAheadTicks, clock.aheadTicks());
        } else {
            mostAheadTicks = Long.MIN_VALUE;
        }
        long defectsBefore = defects;
        defects = checker.errors() + checker.losses() + checker.slips();
        boolean hasNewDefects = defects > defectsBefore;
        LineEvent recentEvent = counters.aftermathAt(test.receivedTicks());
        // Other events excuse nothing: a line that goes away or raises an alarm is what this test is there to find.
        if (recentEvent == LineEvent.LATE || recentEvent == LineEvent.BURST) {
            unlockedTicks = 0;
            if (hasNewDefects || !checker.isLocked()) {
                excuse = recentEvent;
            }
            return;
        }
        if (checker.isLocked()) {
            unlockedTicks = 0;
        } else {
            unlockedTicks += block.ticks();
        }
        boolean staysLost = excuse != null && unlockedTicks > Ticks.PER_SECOND;
        if (hasNewDefects || staysLost) {
            lineIsAtFault = true;
        }
    }

    /** How long the quickest octets waited here before they were checked. */
    long waitTicks() {
        return mostAheadTicks;
    }

    /** The event of our own sending that explains all that was wrong, or null. */
    @Nullable
    LineEvent excuse() {
        return lineIsAtFault ? null : excuse;
    }
}
