package io.trausim.link;

import io.trausim.bits.Bits;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.sync.Background;
import io.trausim.sync.FrameSync;
import java.util.Arrays;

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
    private int pendingOffset;
    private int pendingBits;
    private long nextTick;

    /** Creates the port of an end that sends in a direction. */
    public FramePort(int rateKbps, Direction sends, Endpoint endpoint) {
        this.endpoint = endpoint;
        bitsPerTick = rateKbps == 8 ? 1 : 2;
        frameBits = bitsPerTick * Frame.TICKS;
        sync = new FrameSync(8 * bitsPerTick, queue);
        receiver = new FrameReceiver(rateKbps, sends.opposite(), endpoint);
    }

    /** Takes the bits of some ticks from {@code lanes[0]}. */
    public void receive(long[][] lanes, int ticks) {
        sync.feed(lanes[0], ticks * bitsPerTick);
    }

    /** Puts the bits of some ticks into {@code lanes[0]}. */
    public void transmit(long[][] lanes, int ticks) {
        int bitCount = ticks * bitsPerTick;
        for (int done = 0; done < bitCount; ) {
            if (pendingOffset == pendingBits) {
                prepare();
            }
            int step = Math.min(bitCount - done, pendingBits - pendingOffset);
            Bits.copy(pending, pendingOffset, lanes[0], done, step);
            pendingOffset += step;
            done += step;
        }
    }

    private void prepare() {
        queue.release((nextTick - LATENCY_TICKS) * bitsPerTick, receiver);
        endpoint.next(nextTick, transmission);
        Background background = transmission.background();
        if (background == null) {
            lay(FrameEncoder.encode(transmission.fields(), frame), pending);
        } else {
            Arrays.fill(pending, background.word(frameBits));
        }
        pendingOffset = 0;
        pendingBits = transmission.ticks() * bitsPerTick;
        nextTick += transmission.ticks();
    }

    private void lay(Frame bits, long[] lane) {
        Arrays.fill(lane, -1);
        Bits.copy(bits.words(), 0, lane, 0, frameBits);
    }
}
