package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.io.InputStream;

/** The bare octets of fixed timeslots, frame after frame, from the file's first octet. */
final class RawFrameReader implements CaptureReader {
    private final InputStream in;
    private final String description;
    private final Track track = Track.unnamed();
    private final Timeslots block;
    private final int frameOctets;
    private final byte[] frames;

    RawFrameReader(InputStream in, int mask, String description) {
        this.in = in;
        this.description = description;
        block = new Timeslots(mask);
        frameOctets = Integer.bitCount(mask);
        // A single timeslot is read straight into the block.
        frames = frameOctets == 1 ? block.octets(Timeslots.first(mask)) : new byte[frameOctets * Timeslots.MAX_TICKS];
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        block.setTicks(in.readNBytes(frames, 0, frames.length) / frameOctets);
        for (int tick = 0; frameOctets > 1 && tick < block.ticks(); tick++) {
            block.putFrame(tick, block.mask(), frames, tick * frameOctets);
        }
        if (block.ticks() > 0) {
            sink.onOctets(track, block);
        }
        return block.ticks() > 0;
    }

    @Override
    public String description() {
        return description;
    }
}
