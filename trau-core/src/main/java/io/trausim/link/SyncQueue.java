package io.trausim.link;

import io.trausim.frame.Frame;
import io.trausim.sync.Background;
import io.trausim.sync.SyncListener;
import java.util.ArrayDeque;
import java.util.Deque;

/** Holds what {@link FrameSync} finds until its time has come, so that a sender never acts on the future. */
final class SyncQueue implements SyncListener {
    private enum Kind {
        FRAME,
        MISS,
        LOSS,
        BACKGROUND
    }

    private static final class Entry {
        final Frame frame = new Frame();
        Kind kind = Kind.MISS;
        Background background = Background.NOISE;
        long startBit;
        long knownAtBit;
    }

    private final Deque<Entry> waiting = new ArrayDeque<>();
    private final Deque<Entry> unused = new ArrayDeque<>();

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

    /** Passes on everything that was known once {@code bit} bits had arrived. */
    void release(long bit, SyncListener listener) {
        while (!waiting.isEmpty() && waiting.getFirst().knownAtBit <= bit) {
            Entry entry = waiting.removeFirst();
            switch (entry.kind) {
                case FRAME -> listener.onFrame(entry.frame, entry.startBit, entry.knownAtBit);
                case MISS -> listener.onMiss(entry.startBit, entry.knownAtBit);
                case LOSS -> listener.onLoss(entry.background, entry.startBit, entry.knownAtBit);
                case BACKGROUND -> listener.onBackground(entry.background, entry.startBit, entry.knownAtBit);
            }
            unused.addLast(entry);
        }
    }

    private Entry add(Kind kind, long startBit, long knownAtBit) {
        Entry entry = unused.isEmpty() ? new Entry() : unused.removeLast();
        entry.kind = kind;
        entry.startBit = startBit;
        entry.knownAtBit = knownAtBit;
        waiting.addLast(entry);
        return entry;
    }
}
