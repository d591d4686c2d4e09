package io.trausim.sync;

import io.trausim.frame.Frame;
import io.trausim.internal.Internal;
import java.util.ArrayDeque;
import java.util.Deque;

/** Holds what {@link FrameSync} finds, in order, until its owner passes it on. It serves one thread. */
@Internal
public final class SyncQueue implements SyncListener {
    private enum Kind {
        FRAME,
        MISS,
        LOSS,
        BACKGROUND
    }

    /** One call of a {@link SyncListener}. It is used again, so that a steady line allocates nothing. */
    private static final class Event {
        final Frame frame = new Frame();
        Kind kind = Kind.MISS;
        Background background = Background.NOISE;
        long startBit;
        long knownAtBit;
    }

    private final Deque<Event> waiting = new ArrayDeque<>(2);
    private final Deque<Event> unused = new ArrayDeque<>(2);

    @Override
    public void onFrame(Frame frame, long startBit, long knownAtBit) {
        add(Kind.FRAME, startBit, knownAtBit).frame.copyFrom(frame);
    }

    @Override
    public void onMiss(long startBit, long knownAtBit) {
        add(Kind.MISS, startBit, knownAtBit);
    }

    @Override
    public void onLoss(Background background, long startBit, long knownAtBit) {
        add(Kind.LOSS, startBit, knownAtBit).background = background;
    }

    @Override
    public void onBackground(Background background, long startBit, long knownAtBit) {
        add(Kind.BACKGROUND, startBit, knownAtBit).background = background;
    }

    private Event add(Kind kind, long startBit, long knownAtBit) {
        Event event = unused.isEmpty() ? new Event() : unused.removeLast();
        event.kind = kind;
        event.startBit = startBit;
        event.knownAtBit = knownAtBit;
        waiting.addLast(event);
        return event;
    }

    /** Passes on everything that was known once {@code bit} bits had arrived. */
    public void releaseKnownAt(long bit, SyncListener listener) {
        while (!waiting.isEmpty() && waiting.getFirst().knownAtBit <= bit) {
            releaseOldest(listener);
        }
    }

    /** Passes on the oldest event. The queue must have one. */
    public void releaseOldest(SyncListener listener) {
        Event event = waiting.removeFirst();
        switch (event.kind) {
            case FRAME -> listener.onFrame(event.frame, event.startBit, event.knownAtBit);
            case MISS -> listener.onMiss(event.startBit, event.knownAtBit);
            case LOSS -> listener.onLoss(event.background, event.startBit, event.knownAtBit);
            case BACKGROUND -> listener.onBackground(event.background, event.startBit, event.knownAtBit);
        }
        unused.addLast(event);
    }
}
