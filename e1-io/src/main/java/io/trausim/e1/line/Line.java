package io.trausim.e1.line;

import io.trausim.e1.LineCounters;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * A way to exchange timeslots with something outside this process. One thread uses it, and it never blocks that thread.
 */
public abstract class Line implements Closeable {
    protected final TimeslotQueue received;
    protected final LineCounters counters = new LineCounters();
    protected final Consumer<String> notices;

    /** Creates a line for the timeslots in a mask. {@code notices} gets sentences for the user, from any thread. */
    protected Line(int mask, Consumer<String> notices) {
        received = new TimeslotQueue(mask);
        this.notices = notices;
    }

    /** What has arrived and has not been taken yet. */
    public final TimeslotQueue received() {
        return received;
    }

    public final LineCounters counters() {
        return counters;
    }

    /** Moves what has arrived into {@link #received}. The time is on the scale of {@link System#nanoTime}. */
    public abstract void poll(long nowNanos) throws IOException;

    public abstract void send(Timeslots block) throws IOException;
}
