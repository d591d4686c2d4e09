package io.trausim.e1.capture;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Passes on the blocks of several tracks in the order of time, though they come up to 2 s out of step. */
public final class TrackMerger implements CaptureSink {
    private static final int HELD_TICKS = 2 * Ticks.PER_SECOND;

    private final CaptureSink target;
    private final IdentityHashMap<Track, TrackBuffer> byTrack = new IdentityHashMap<>();
    private final List<TrackBuffer> buffers = new ArrayList<>();

    public TrackMerger(CaptureSink target) {
        this.target = target;
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        TrackBuffer buffer = byTrack.get(track);
        if (buffer == null) {
            buffer = new TrackBuffer(track, block.mask());
            byTrack.put(track, buffer);
            buffers.add(buffer);
        }
        buffer.queue().add(block);
        while (buffer.queue().size() > HELD_TICKS) {
            passEarliest();
        }
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) throws IOException {
        target.onFrame(track, channel, tick, octets, octetCount);
    }

    @Override
    public void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) throws IOException {
        target.onLapdFrame(track, channel, tick, octets);
    }

    private boolean passEarliest() throws IOException {
        TrackBuffer earliest = null;
        for (int i = 0; i < buffers.size(); i++) {
            TrackBuffer buffer = buffers.get(i);
            if (buffer.queue().size() > 0 && (earliest == null || buffer.tick() < earliest.tick())) {
                earliest = buffer;
            }
        }
        if (earliest != null) {
            earliest.passBlock(target);
        }
        return earliest != null;
    }

    @Override
    public void finish() throws IOException {
        boolean more = true;
        while (more) {
            more = passEarliest();
        }
        target.finish();
    }
}
