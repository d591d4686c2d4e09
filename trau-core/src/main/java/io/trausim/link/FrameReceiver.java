package io.trausim.link;

import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.sync.Background;
import io.trausim.sync.SyncListener;
import org.jspecify.annotations.Nullable;

/** Decodes what {@link FrameSync} finds, and passes it on. */
public final class FrameReceiver implements SyncListener {
    private final FrameDecoder decoder;
    private final FrameListener listener;
    private final int bitsPerTick;
    private final ReceivedFrame received = new ReceivedFrame();

    public FrameReceiver(int rateKbps, @Nullable Direction direction, FrameListener listener) {
        this.listener = listener;
        decoder = new FrameDecoder(direction);
        bitsPerTick = rateKbps == 8 ? 1 : 2;
    }

    public void setDirection(Direction direction) {
        decoder.setDirection(direction);
    }

    @Override
    public void onFrame(Frame frame, long startBit, long knownAtBit) {
        received.startBit = startBit;
        decoder.decode(received.frame().copyFrom(frame), received.fields());
        listener.onFrame(received);
    }

    @Override
    public void onMiss(long startBit, long knownAtBit) {
        decoder.skip();
        listener.onMiss(startBit / bitsPerTick);
    }

    @Override
    public void onLoss(Background background, long startBit, long knownAtBit) {
        decoder.skip();
        listener.onLoss(startBit / bitsPerTick, background);
    }

    @Override
    public void onBackground(Background background, long startBit, long knownAtBit) {
        listener.onBackground(startBit / bitsPerTick, background);
    }
}
