package io.trausim.engine.line;

import java.io.IOException;

/**
 * Work that must not delay a line, such as judging and writing files. On a real line another thread does it, in the
 * order in which it was posted.
 */
public interface DeferredWork {
    /** For simulated time, where nothing can be late. */
    DeferredWork AT_ONCE = Task::run;

    /** One piece of such work. */
    interface Task {
        void run() throws IOException;
    }

    void post(Task task) throws IOException;
}
