package io.trausim.engine.line;

import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.line.Station;

/** The far-end loop: sends back what it receives. */
public final class LoopStation implements Station {
    private final TimeslotQueue queue;

    public LoopStation(int mask) {
        queue = new TimeslotQueue(mask);
    }

    @Override
    public void transmit(Timeslots block, int ticks) {
        queue.addFill(Math.max(0, ticks - queue.size()), (byte) -1);
        queue.remove(ticks, block);
    }

    @Override
    public void receive(Timeslots block) {
        queue.add(block);
    }
}
