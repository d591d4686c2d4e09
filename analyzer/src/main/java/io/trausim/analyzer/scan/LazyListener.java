package io.trausim.analyzer.scan;

import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.sync.Background;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Opens a sub-channel's listener only when a frame turns up in it. */
final class LazyListener implements FrameListener {
    /** So many of the backgrounds before the first frame are told to the listener. */
    private static final int MOST_BACKGROUNDS = 4;

    private record BackgroundChange(long tick, Background background) {}

    private final FrameScanner.Listeners listeners;
    private final Track track;
    private final SubChannel channel;
    /** The listener, if it has been opened beforehand. It still hears nothing before the first frame. */
    private @Nullable FrameListener opened;

    private @Nullable FrameListener listener;
    private final Deque<BackgroundChange> backgrounds = new ArrayDeque<>(0);

    LazyListener(FrameScanner.Listeners listeners, Track track, SubChannel channel) {
        this.listeners = listeners;
        this.track = track;
        this.channel = channel;
    }

    void open() {
        if (opened == null) {
            opened = listeners.open(track, channel);
        }
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        if (listener == null) {
            listener = opened == null ? listeners.open(track, channel) : opened;
            for (BackgroundChange change : backgrounds) {
                listener.onBackground(change.tick, change.background);
            }
        }
        listener.onFrame(received);
    }

    @Override
    public void onMiss(long tick) {
        if (listener != null) {
            listener.onMiss(tick);
        }
    }

    @Override
    public void onLoss(long tick, Background seen) {
        if (listener != null) {
            listener.onLoss(tick, seen);
        }
    }

    @Override
    public void onBackground(long tick, Background seen) {
        if (listener == null) {
            backgrounds.addLast(new BackgroundChange(tick, seen));
            if (backgrounds.size() > MOST_BACKGROUNDS) {
                backgrounds.removeFirst();
            }
        } else {
            listener.onBackground(tick, seen);
        }
    }
}
