package io.trausim.engine.line;

import java.io.IOException;

/**
 * Work that must not delay a line, such as judging and writing files. On a real line another thread does it, in the
 * order in which it was posted.
 */
public interface Chores {
    /** For simulated time, where nothing can be late. */
    Chores AT_ONCE = Chore::run;

    /** One piece of such work. */
    interface Chore {
        void run() throws IOException;
    }

    void post(Chore chore) throws IOException;
}
