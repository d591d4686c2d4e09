package io.trausim.engine.line;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The tasks that the threads of the lines have left to the thread that started the run. */
public final class Backlog implements DeferredWork {
    private final BlockingQueue<Task> waiting = new LinkedBlockingQueue<>();

    @Override
    public void post(Task task) {
        waiting.add(task);
    }

    /** Does the next task, if one comes within some milliseconds. */
    void runNext(long millis) throws IOException {
        try {
            Task task = waiting.poll(millis, TimeUnit.MILLISECONDS);
            if (task != null) {
                task.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was interrupted");
        }
    }

    /** Does the tasks that are waiting now. */
    void runWaiting() throws IOException {
        for (int count = waiting.size(); count > 0; count--) {
            waiting.remove().run();
        }
    }
}
