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

    /**
     * Posts a chore that may be done side by side with others of this kind, though with none of the usual kind. If it
     * is posted again while it waits, it may be done only once.
     */
    default void postIndependent(Chore chore) throws IOException {
        post(chore);
    }
}
