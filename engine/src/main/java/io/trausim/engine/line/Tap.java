package io.trausim.engine.line;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.Arrays;

/**
 * Shows the directions of a real line to a watcher, in step and in whole blocks, whenever the octets happen to come.
 */
public final class Tap {
    /** Sees a block of one direction. */
    public interface Watcher {
        void watch(Direction direction, Timeslots block) throws IOException;
    }

    /** A watcher gets several frames of each call in a row, or it would spend its time on cache misses. */
    private static final int USUAL_BATCH_TICKS = 20 * Timeslots.MAX_TICKS;

    private static final int LONG_BATCH_TICKS = Ticks.PER_SECOND;

    private final Direction[] directions;
    private final BlockingTimeslotQueue[] queues = new BlockingTimeslotQueue[Direction.values().length];
    private final long[] addedTicks = new long[queues.length];
    private final Timeslots block;
    private final Watcher watcher;
    private final DeferredWork deferredWork;
    private final DeferredWork.Task showBatch = () -> show(Timeslots.MAX_TICKS);
    private int batchTicks = USUAL_BATCH_TICKS;
    private long postedTicks;

    /** Creates a tap of both directions, whose watcher works on the thread of the deferred work. */
    public Tap(int mask, Watcher watcher, DeferredWork deferredWork) {
        this(mask, watcher, deferredWork, Direction.UPLINK, Direction.DOWNLINK);
    }

    /** Creates a tap of some directions. */
    public Tap(int mask, Watcher watcher, DeferredWork deferredWork, Direction... directions) {
        Arrays.setAll(queues, i -> new BlockingTimeslotQueue(mask));
        block = new Timeslots(mask);
        this.directions = directions;
        this.watcher = watcher;
        this.deferredWork = deferredWork;
    }

    /**
     * Makes this tap, which is one of many, show a second at a time and so up to a second late. Its queues grow now. If
     * they grew during the run, the next garbage collection would have to move them, and make the lines late.
     */
    public void useLongBatches() {
        batchTicks = LONG_BATCH_TICKS;
        for (Direction direction : directions) {
            queues[direction.ordinal()].makeRoom(2 * batchTicks);
        }
    }

    public void add(Direction direction, Timeslots octets) throws IOException {
        queues[direction.ordinal()].add(octets);
        addedTicks[direction.ordinal()] += octets.ticks();
        Direction lagging = direction;
        for (Direction each : directions) {
            if (addedTicks[each.ordinal()] < addedTicks[lagging.ordinal()]) {
                lagging = each;
            }
        }
        long coveredTicks = addedTicks[lagging.ordinal()];
        if (coveredTicks - postedTicks >= batchTicks) {
            postedTicks = coveredTicks - coveredTicks % Timeslots.MAX_TICKS;
            deferredWork.post(showBatch);
            queues[lagging.ordinal()].awaitRoom();
        }
    }

    /** Shows what is left of the time that all directions cover. Only the thread of the deferred work may call it. */
    public void flush() throws IOException {
        show(1);
    }

    private void show(int fewestTicks) throws IOException {
        // What arrives meanwhile waits for the next batch, so that other lines get their turn.
        int readyTicks = Integer.MAX_VALUE;
        for (Direction direction : directions) {
            readyTicks = Math.min(readyTicks, queues[direction.ordinal()].size());
        }
        while (readyTicks >= fewestTicks) {
            int ticks = Math.min(readyTicks, Timeslots.MAX_TICKS);
            for (Direction direction : directions) {
                queues[direction.ordinal()].remove(ticks, block);
                watcher.watch(direction, block);
            }
            readyTicks -= ticks;
        }
    }
}
