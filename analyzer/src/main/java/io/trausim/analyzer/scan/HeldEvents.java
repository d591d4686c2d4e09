package io.trausim.analyzer.scan;

import static java.util.Objects.requireNonNull;

import io.trausim.frame.Frame;
import io.trausim.sync.Background;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * What the frame search has found in one timeslot of a line, held while a {@link CallGate} is still in doubt. Both
 * directions share it, so that an answer never overtakes the order that it follows. It is empty nearly all the time.
 */
final class HeldEvents {
    /** Frames that have not convinced within this time are dropped. */
    static final int LONGEST_DOUBT_TICKS = 25 * Frame.TICKS;

    enum Kind {
        FRAME,
        MISS,
        LOSS,
        BACKGROUND
    }

    enum State {
        IN_DOUBT,
        ADMITTED,
        REFUSED
    }

    /** One call of a {@link SyncListener}. */
    static final class Event {
        final Frame frame = new Frame();
        Kind kind = Kind.MISS;
        State state = State.IN_DOUBT;
        Background background = Background.NOISE;
        long startBit;
        private long heldSinceTick;
        private @Nullable CallGate gate;
    }

    private final Deque<Event> held = new ArrayDeque<>();
    private final Deque<Event> unused = new ArrayDeque<>();
    private long nowTick;

    boolean isEmpty() {
        return held.isEmpty();
    }

    Event add(CallGate gate, Kind kind, long startBit, State state) {
        Event event = unused.isEmpty() ? new Event() : unused.removeLast();
        event.gate = gate;
        event.kind = kind;
        event.startBit = startBit;
        event.state = state;
        event.heldSinceTick = nowTick;
        held.addLast(event);
        return event;
    }

    /** Passes on what is settled, up to the first event that is still in doubt. */
    void release(long tick) {
        nowTick = Math.max(nowTick, tick);
        while (!held.isEmpty()) {
            Event event = held.getFirst();
            if (event.state == State.IN_DOUBT && nowTick - event.heldSinceTick <= LONGEST_DOUBT_TICKS) {
                return;
            }
            requireNonNull(event.gate).release(held.removeFirst());
            unused.addLast(event);
        }
    }
}
