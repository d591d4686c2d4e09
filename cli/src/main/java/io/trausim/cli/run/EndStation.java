package io.trausim.cli.run;

import io.trausim.cli.live.Tap;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.Multiplexer;
import io.trausim.e1.line.Station;
import io.trausim.frame.Direction;
import java.io.IOException;

/**
 * The BTS or the TRAU of all calls on one real line. The analyzer sees what is sent and what arrives, after any faults.
 */
public final class EndStation implements Station {
    final Rig rig;

    private final Direction sends;
    private final Multiplexer multiplexer = new Multiplexer();
    private final Tap tap;
    private long tick;
    private boolean watched = true;

    EndStation(Rig rig) {
        this.rig = rig;
        sends = rig.role == Role.BTS ? Direction.UPLINK : Direction.DOWNLINK;
        rig.calls.forEach(call -> call.attachOne(multiplexer));
        tap = new Tap(rig.mask, rig::watch);
    }

    @Override
    public void transmit(Timeslots block, int ticks) throws IOException {
        rig.runCues(tick);
        tick += ticks;
        multiplexer.transmit(block, ticks);
        rig.faults(sends).pass(block);
        if (watched) {
            tap.add(sends, block);
        }
    }

    @Override
    public void receive(Timeslots block) throws IOException {
        if (watched) {
            rig.faults(sends.opposite()).pass(block);
            multiplexer.receive(block);
            tap.add(sends.opposite(), block);
        }
    }

    /** Stops watching and listening, and ends the calls in order. */
    void hangUp() throws IOException {
        tap.flush();
        watched = false;
        rig.calls.forEach(Call::hangUp);
    }
}
