package io.trausim.engine.line;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The chores that the thread of the lines has left to the thread that runs the work. */
public final class Backlog implements Chores {
    private final BlockingQueue<Chore> waiting = new LinkedBlockingQueue<>();

    @Override
    public void post(Chore chore) {
        waiting.add(chore);
    }

    /** Does the next chore, if one comes within some milliseconds. */
    void runNext(long millis) throws IOException {
        try {
            Chore chore = waiting.poll(millis, TimeUnit.MILLISECONDS);
            if (chore != null) {
                chore.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was interrupted");
        }
    }

    /** Does those that are waiting now. */
    void runWaiting() throws IOException {
        for (int count = waiting.size(); count > 0; count--) {
            waiting.remove().run();
        }
    }
}
