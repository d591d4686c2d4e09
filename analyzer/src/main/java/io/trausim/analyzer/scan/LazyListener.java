package io.trausim.analyzer.scan;

import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.sync.Background;
import org.jspecify.annotations.Nullable;

/** Opens a sub-channel's listener only when a frame turns up in it. */
final class LazyListener implements FrameListener {
    private final FrameScanner.Listeners listeners;
    private final Track track;
    private final SubChannel channel;
    /** One that has been opened beforehand. It too hears nothing before the first frame. */
    private @Nullable FrameListener opened;

    private @Nullable FrameListener listener;
    private @Nullable Background background;
    private long backgroundTick;

    LazyListener(FrameScanner.Listeners listeners, Track track, SubChannel channel) {
        this.listeners = listeners;
        this.track = track;
        this.channel = channel;
    }

    void open() {
        opened = opened == null ? listeners.open(track, channel) : opened;
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        if (listener == null) {
            listener = opened == null ? listeners.open(track, channel) : opened;
            if (background != null) {
                listener.onBackground(backgroundTick, background);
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
        background = seen;
        backgroundTick = tick;
        if (listener != null) {
            listener.onBackground(tick, seen);
        }
    }
}
