package io.trausim.engine.line;

import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.InterruptedIOException;

/** Timeslots on their way from one thread to another. The thread that is too far ahead waits for the other. */
public final class BlockingTimeslotQueue {
    /** This bridges a disk or a terminal that stalls. Beyond it the line is held up, and says that it was late. */
    static final int MOST_TICKS = 30 * Ticks.PER_SECOND;

    private final TimeslotQueue queue;

    public BlockingTimeslotQueue(int mask) {
        queue = new TimeslotQueue(mask);
    }

    public synchronized int size() {
        return queue.size();
    }

    /** Grows now, while it is empty, to hold some ticks. */
    synchronized void makeRoom(int ticks) {
        queue.addFill(ticks, Timeslots.IDLE);
        queue.drop(ticks);
    }

    public synchronized void add(Timeslots block) {
        queue.add(block);
        notifyAll();
    }

    /** Waits while the taker is too far behind. */
    public synchronized void awaitRoom() throws InterruptedIOException {
        while (queue.size() > MOST_TICKS) {
            await();
        }
    }

    /** Moves the oldest ticks into a block, once they are there. */
    public synchronized void remove(int ticks, Timeslots block) throws InterruptedIOException {
        while (queue.size() < ticks) {
            await();
        }
        queue.remove(ticks, block);
        notifyAll();
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private synchronized void await() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the line was closed");
        }
    }
}
