package io.trausim.engine.line;

import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import io.trausim.frame.Direction;
import java.io.IOException;

/**
 * Shows both directions of a real line to watchers, in step and in whole blocks, whenever the octets happen to come.
 */
public final class Tap {
    /** Sees a block of one direction. */
    public interface Watcher {
        void watch(Direction direction, Timeslots block) throws IOException;
    }

    /** With thousands of calls, a watcher's time goes into cache misses unless it gets several frames in a row. */
    private static final int BATCH_TICKS = 10 * Timeslots.MAX_TICKS;

    private final TimeslotQueue uplink;
    private final TimeslotQueue downlink;
    private final Timeslots block;
    private final Watcher watcher;

    public Tap(int mask, Watcher watcher) {
        uplink = new TimeslotQueue(mask);
        downlink = new TimeslotQueue(mask);
        block = new Timeslots(mask);
        this.watcher = watcher;
    }

    public void add(Direction direction, Timeslots octets) throws IOException {
        (direction == Direction.UPLINK ? uplink : downlink).add(octets);
        if (Math.min(uplink.size(), downlink.size()) >= BATCH_TICKS) {
            pass(Timeslots.MAX_TICKS);
        }
    }

    /** Shows what is left of the time that both directions cover. */
    public void flush() throws IOException {
        pass(1);
    }

    private void pass(int fewestTicks) throws IOException {
        for (int ticks = ready(); ticks >= fewestTicks; ticks = ready()) {
            uplink.remove(ticks, block);
            watcher.watch(Direction.UPLINK, block);
            downlink.remove(ticks, block);
            watcher.watch(Direction.DOWNLINK, block);
        }
    }

    private int ready() {
        return Math.min(Timeslots.MAX_TICKS, Math.min(uplink.size(), downlink.size()));
    }
}
