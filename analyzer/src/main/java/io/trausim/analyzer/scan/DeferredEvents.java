package io.trausim.analyzer.scan;

import io.trausim.sync.SyncListener;
import io.trausim.sync.SyncQueue;
import java.util.ArrayList;
import java.util.List;

/** What the frame search has found for some receivers, kept so that another thread can decode and judge it. */
final class DeferredEvents {
    /** The events, and in the same order the receiver of each. */
    private final SyncQueue events = new SyncQueue();

    private final List<SyncListener> receivers = new ArrayList<>();

    /** Returns where the next event for a receiver is to be put. */
    SyncListener nextFor(SyncListener receiver) {
        receivers.add(receiver);
        return events;
    }

    /** Passes all events on, and leaves it empty. */
    void release() {
        for (int i = 0; i < receivers.size(); i++) {
            events.releaseOldest(receivers.get(i));
        }
        receivers.clear();
    }
}
