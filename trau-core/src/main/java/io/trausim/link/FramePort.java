package io.trausim.link;

import io.trausim.bits.Bits;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.Rate;
import io.trausim.sync.Background;
import io.trausim.sync.FrameSync;
import io.trausim.sync.SyncQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Joins an {@link Endpoint} to a sub-channel: finds and decodes the frames that arrive, and sends what the endpoint
 * asks for. It reads no clock; time is the count of ticks passed in. The bits sent do not depend on how that time is
 * cut into pieces, as long as receiving lags sending by no more than {@link #LATENCY_TICKS}.
 */
public final class FramePort {
    /** The time from a frame's last bit until the endpoint hears of it: 8 ms. */
    public static final int LATENCY_TICKS = 64;

    private final Endpoint endpoint;
    private final int bitsPerTick;
    private final int frameBits;
    private final SyncQueue queue = new SyncQueue();
    private final FrameSync sync;
    private final FrameReceiver receiver;
    private final Transmission transmission = new Transmission();
    private final Frame frame = new Frame();
    private final long[] pending = new long[10];
    private final long[] pendingExtension = new long[10];
    private final @Nullable ExtensionLane extension;
    private int pendingOffset;
    private int pendingBits;
    private long nextTick;

    /** Creates the port of an end that sends in a direction. */
    public FramePort(int rateKbps, Direction sends, Endpoint endpoint) {
        this(rateKbps, sends, endpoint, 0);
    }

    /** Creates a port that at 32 kbit/s sends channel b some frames late. */
    public FramePort(int rateKbps, Direction sends, Endpoint endpoint, int extensionDelayFrames) {
        this.endpoint = endpoint;
        bitsPerTick = Rate.of(rateKbps).bitsPerTick();
        frameBits = bitsPerTick * Frame.TICKS;
        sync = new FrameSync(8 * bitsPerTick, queue);
        receiver = new FrameReceiver(rateKbps, sends.opposite(), endpoint);
        extension = Rate.of(rateKbps) == Rate.KBPS_32 ? new ExtensionLane(receiver, extensionDelayFrames) : null;
    }

    /**
     * Takes the bits of some ticks from {@code lanes[0]}, and at 32 kbit/s those of channel b from {@code lanes[1]}.
     */
    public void receive(long[][] lanes, int ticks) {
        sync.feed(lanes[0], ticks * bitsPerTick);
        if (extension != null) {
            extension.receive(lanes[1], ticks * bitsPerTick);
        }
    }

    /** Puts the bits of some ticks into the lanes. */
    public void transmit(long[][] lanes, int ticks) {
        int bitCount = ticks * bitsPerTick;
        for (int done = 0; done < bitCount; ) {
            if (pendingOffset == pendingBits) {
                prepare();
            }
            int step = Math.min(bitCount - done, pendingBits - pendingOffset);
            Bits.copy(pending, pendingOffset, lanes[0], done, step);
            if (extension != null) {
                Bits.copy(pendingExtension, pendingOffset, lanes[1], done, step);
            }
            pendingOffset += step;
            done += step;
        }
    }

    private void prepare() {
        long knownBit = (nextTick - LATENCY_TICKS) * bitsPerTick;
        if (extension != null) {
            extension.release(knownBit);
        }
        queue.releaseKnownAt(knownBit, receiver);
        endpoint.next(nextTick, transmission);
        Background background = transmission.background();
        if (background == null) {
            encode(transmission.fields());
        } else {
            Arrays.fill(pending, background.word(frameBits));
            Arrays.fill(pendingExtension, background.word(frameBits));
        }
        pendingOffset = 0;
        pendingBits = transmission.ticks() * bitsPerTick;
        nextTick += transmission.ticks();
    }

    private void encode(FrameFields fields) {
        if (extension != null) {
            extension.count(fields);
            lay(extension.next(fields), pendingExtension);
        }
        lay(FrameEncoder.encode(fields, frame), pending);
        if (transmission.spoiledBit() >= 0) {
            Bits.flip(pending, transmission.spoiledBit());
        }
    }

    private void lay(Frame bits, long[] lane) {
        Arrays.fill(lane, -1);
        Bits.copy(bits.words(), 0, lane, 0, frameBits);
    }
}
