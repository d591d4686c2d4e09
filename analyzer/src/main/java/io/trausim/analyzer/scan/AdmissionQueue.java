package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.frame.Frame;
import io.trausim.sync.SyncListener;
import io.trausim.sync.SyncQueue;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The order in which the {@link CallGate}s of one timeslot pass on what the frame search has found. Nothing overtakes
 * an event about which a gate is still in doubt. Both directions share the queue, so that an answer never overtakes the
 * order that it follows. It is empty nearly all the time.
 */
final class AdmissionQueue {
    /** Frames that have not convinced their gate within this time are refused. */
    static final int LONGEST_DOUBT_TICKS = 25 * Frame.TICKS;

    /** What a gate has made of an event. */
    enum Decision {
        IN_DOUBT,
        ADMITTED,
        REFUSED
    }

    /** The decision about one waiting event. It is used again, so that a noisy line allocates nothing. */
    static final class Admission {
        Decision decision = Decision.IN_DOUBT;
        long startTick;
        private long waitingSinceTick;
        private @Nullable CallGate gate;
    }

    /** The events, and in the same order one admission for each. */
    private final SyncQueue events = new SyncQueue();

    private final Deque<Admission> admissions = new ArrayDeque<>();
    private final Deque<Admission> unused = new ArrayDeque<>();
    private long nowTick;

    boolean isEmpty() {
        return admissions.isEmpty();
    }

    /** Adds the admission of the event that the gate is about to put into {@link #events}. */
    Admission add(CallGate gate, long startTick, Decision decision) {
        Admission admission = unused.isEmpty() ? new Admission() : unused.removeLast();
        admission.gate = gate;
        admission.startTick = startTick;
        admission.decision = decision;
        admission.waitingSinceTick = nowTick;
        admissions.addLast(admission);
        return admission;
    }

    SyncListener events() {
        return events;
    }

    /** Passes on what is decided, up to the first event that is still in doubt and has not waited too long. */
    void release(long tick) {
        nowTick = Math.max(nowTick, tick);
        while (!admissions.isEmpty() && !mustWait(admissions.getFirst())) {
            Admission admission = admissions.removeFirst();
            events.releaseOldest(requireNonNull(admission.gate).takeTurn(admission));
            unused.addLast(admission);
        }
    }

    private boolean mustWait(Admission admission) {
        return admission.decision == Decision.IN_DOUBT && nowTick - admission.waitingSinceTick <= LONGEST_DOUBT_TICKS;
    }
}
