package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.io.InputStream;

/** The bare octets of one timeslot, which is taken for timeslot 1. */
final class RawTimeslotReader implements CaptureReader {
    private final InputStream in;
    private final Track track = Track.unnamed();
    private final Timeslots block = new Timeslots(1 << 1);

    RawTimeslotReader(InputStream in) {
        this.in = in;
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        block.setTicks(in.readNBytes(block.octets(1), 0, Timeslots.MAX_TICKS));
        if (block.ticks() > 0) {
            sink.onOctets(track, block);
        }
        return block.ticks() > 0;
    }

    @Override
    public String description() {
        return "raw timeslot";
    }
}
