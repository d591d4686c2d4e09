package io.trausim.link;

import io.trausim.frame.Direction;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.Rate;
import io.trausim.sync.Background;
import io.trausim.sync.SyncListener;
import org.jspecify.annotations.Nullable;

/** Decodes what {@link FrameSync} finds, joins channel b to it where there is one, and passes it on. */
public final class FrameReceiver implements SyncListener {
    private final FrameDecoder decoder;
    private final FrameListener listener;
    private final int bitsPerTick;
    private final ReceivedFrame single = new ReceivedFrame();
    private @Nullable Pairing pairing;
    private FrameReceiver mainChannel = this;
    private int extensionScore;

    public FrameReceiver(int rateKbps, @Nullable Direction direction, FrameListener listener) {
        this(new FrameDecoder(direction), rateKbps, listener);
    }

    private FrameReceiver(FrameDecoder decoder, int rateKbps, FrameListener listener) {
        this.listener = listener;
        this.decoder = decoder;
        bitsPerTick = Rate.of(rateKbps).bitsPerTick();
    }

    /** Creates a receiver of TFO frames. */
    public static FrameReceiver ofTfo(int rateKbps, FrameListener listener) {
        return new FrameReceiver(FrameDecoder.ofTfo(), rateKbps, listener);
    }

    /** Names the receiver that gets any extension frames which turn up here. */
    public void setMainChannel(FrameReceiver receiver) {
        mainChannel = receiver;
    }

    @Override
    public void onFrame(Frame frame, long startBit, long knownAtBit) {
        if (Extensions.isExtension(frame)) {
            extensionScore = mainChannel == this ? 0 : Math.min(extensionScore + 2, 6);
            mainChannel.addExtension(frame);
            return;
        }
        // In an established channel b, the odd frame without the mark is an extension that has been damaged.
        if (extensionScore > 2) {
            extensionScore--;
            return;
        }
        extensionScore = 0;
        ReceivedFrame received = pairing == null ? single : pairing.vacant();
        received.startBit = startBit;
        decoder.decode(received.frame().copyFrom(frame), received.fields());
        if (pairing != null) {
            pairing.add();
        } else if (Extensions.isNeeded(received.fields())) {
            pairing();
            onFrame(frame, startBit, knownAtBit);
        } else {
            listener.onFrame(received);
        }
    }

    /** Takes a frame of this sub-channel's channel b. */
    public void addExtension(Frame extension) {
        pairing().addExtension(extension);
    }

    private Pairing pairing() {
        if (pairing == null) {
            pairing = new Pairing(listener);
        }
        return pairing;
    }

    /** Stops waiting for channel b. */
    public void flush() {
        if (pairing != null) {
            pairing.release(0);
        }
    }

    @Override
    public void onMiss(long startBit, long knownAtBit) {
        flush();
        decoder.skip();
        listener.onMiss(startBit / bitsPerTick);
    }

    @Override
    public void onLoss(Background background, long startBit, long knownAtBit) {
        flush();
        decoder.skip();
        listener.onLoss(startBit / bitsPerTick, background);
    }

    @Override
    public void onBackground(Background background, long startBit, long knownAtBit) {
        flush();
        listener.onBackground(startBit / bitsPerTick, background);
    }
}
