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

    /** Passes over a block that would come too late. A line that numbers its packets uses up their numbers. */
    void skip(Timeslots block) throws IOException {}

    /** Whether the far end still plays octets that come too late. Each time it runs dry then adds to the delay. */
    boolean keepsLateOctets() {
        return false;
    }

    /** Says how long a packet that is missing may be waited for, while later ones arrive. */
    void setReorderTicks(int ticks) {}

    /** Says when the octets that are sent next were due, on the scale of {@link System#nanoTime}. */
    void setDue(long nanos) {}

    /** The most that a writer thread of this line has been late since this was last asked, or 0 if it has none. */
    long takeWritersLatenessNanos() {
        return 0;
    }

    /** Whether the run's clock is to wait, because the peer calls only now and then and has not had its chance yet. */
    boolean isAwaitingPeer(long nowNanos) {
        return false;
    }

    /** Why nothing may have arrived, in a sentence. It is asked for from any thread, and only while nothing has. */
    public String silence() {
        return "nothing has arrived on the line; check that the far end is running and sends here";
    }
}
