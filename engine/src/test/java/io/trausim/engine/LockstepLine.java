package io.trausim.engine;

import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.e1.line.Line;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.setting.Role;
import java.io.IOException;

/** A line of timeslot 1 with one of our simulators at its far end. It runs in lockstep, so no clock plays a part. */
public final class LockstepLine extends Line {
    private static final int TIMESLOT_1 = 1 << 1;
    private static final int PATIENCE_TICKS = 600_000;

    private final Station farEnd;
    private final Timeslots answer = new Timeslots(TIMESLOT_1);
    private final TimeslotQueue answered = new TimeslotQueue(TIMESLOT_1);

    private LockstepLine(Station farEnd) {
        super(TIMESLOT_1, notice -> {});
        this.farEnd = farEnd;
    }

    /** The line to a BTS or a TRAU that runs the keys of a scenario. */
    public static LineSpec to(Role farEnd, String keys) {
        return new LineSpec(
                "test",
                TIMESLOT_1,
                LineSpec.Clock.LOCKSTEP,
                PATIENCE_TICKS,
                notices -> new LockstepLine(EndStation.alone(
                        Runs.scenario(keys), farEnd, TIMESLOT_1, new UserFiles(), new SeededFaults())));
    }

    @Override
    public void poll(long nowNanos) {
        while (answered.size() > 0) {
            answered.remove(Math.min(answered.size(), Timeslots.MAX_TICKS), answer);
            received.add(answer);
        }
    }

    @Override
    public void send(Timeslots block) throws IOException {
        farEnd.receive(block);
        farEnd.transmit(answer, block.ticks());
        answered.add(answer);
    }

    @Override
    public void close() {}
}
