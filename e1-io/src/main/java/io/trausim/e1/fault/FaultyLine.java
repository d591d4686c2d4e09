package io.trausim.e1.fault;

import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;

/** One direction of a line, with delay and faults that are seeded and so repeatable. */
public final class FaultyLine {
    private final TimeslotQueue inFlight;
    private final BitErrors errors;

    /** Creates a clean line for the timeslots in a mask. What is in flight at first is the idle pattern. */
    public FaultyLine(int mask, int delayTicks, long seed) {
        inFlight = new TimeslotQueue(mask);
        inFlight.addFill(delayTicks, Timeslots.IDLE);
        errors = new BitErrors(seed);
    }

    /** The present delay. */
    public int delayTicks() {
        return inFlight.size();
    }

    public void setBitErrorRatio(double ratio) {
        errors.setRatio(ratio);
    }

    /** Replaces a block that is sent with the block that arrives at the same time. */
    public void pass(Timeslots block) {
        if (inFlight.size() > 0) {
            inFlight.add(block);
            inFlight.remove(block.ticks(), block);
        }
        errors.apply(block, block.ticks());
    }
}
