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

/** A bit error test on a real line, with what tells the line's share in its result from our own. */
final class WatchedTest implements Station {
    private final BitErrorTest test;
    private final LineClock clock;
    private final LineCounters counters;
    private long defects;
    private long unlockedTicks;
    private long mostAheadTicks = Long.MIN_VALUE;
    private @Nullable LineEvent excuse;
    private boolean proven;

    WatchedTest(BitErrorTest test, LineClock clock, LineCounters counters) {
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
        mostAheadTicks = checker.isLocked() ? Math.max(mostAheadTicks, clock.aheadTicks()) : Long.MIN_VALUE;
        LineEvent aftermath = counters.aftermathAt(test.receivedTicks());
        // A line that goes away or raises an alarm is what this test is there to find.
        boolean ours = aftermath == LineEvent.LATE || aftermath == LineEvent.BURST;
        long defectsNow = checker.errors() + checker.losses() + checker.slips();
        unlockedTicks = checker.isLocked() || ours ? 0 : unlockedTicks + block.ticks();
        proven |= (defectsNow > defects && !ours) || (excuse != null && unlockedTicks > Ticks.PER_SECOND);
        excuse = ours && (defectsNow > defects || !checker.isLocked()) ? aftermath : excuse;
        defects = defectsNow;
    }

    long waitTicks() {
        return mostAheadTicks;
    }

    /** The event of our own sending that explains all that was wrong, or null. */
    @Nullable
    LineEvent excuse() {
        return proven ? null : excuse;
    }
}
