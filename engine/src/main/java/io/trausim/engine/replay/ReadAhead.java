package io.trausim.engine.replay;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.engine.line.BlockingTimeslotQueue;
import io.trausim.engine.line.DeferredWork;
import java.io.IOException;

/** Reads a trace some seconds before a real line needs it, so that a slow file does not delay the line. */
final class ReadAhead {
    private static final int AHEAD_TICKS = 5 * Ticks.PER_SECOND;
    private static final int REFILL_TICKS = Ticks.PER_SECOND / 2;

    private final Trace trace;
    private final DeferredWork deferredWork;
    private final BlockingTimeslotQueue read;
    private final Timeslots block;
    private int takenTicks;

    ReadAhead(Trace trace, int mask, DeferredWork deferredWork) throws IOException {
        this.trace = trace;
        this.deferredWork = deferredWork;
        read = new BlockingTimeslotQueue(mask);
        block = new Timeslots(mask);
        refill();
    }

    private void refill() throws IOException {
        while (read.size() < AHEAD_TICKS) {
            trace.next(block, Timeslots.MAX_TICKS);
            read.add(block);
        }
    }

    /** Gives the next ticks. It waits for them if the reading has fallen behind. */
    void next(Timeslots line, int ticks) throws IOException {
        takenTicks += ticks;
        if (takenTicks >= REFILL_TICKS) {
            takenTicks = 0;
            deferredWork.post(this::refill);
        }
        read.remove(ticks, line);
    }
}
