package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.io.OutputStream;

/** Writes the bare octets of one timeslot. */
public final class RawTimeslotWriter implements OctetSink {
    private final OutputStream out;

    public RawTimeslotWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        int mask = block.mask() & Timeslots.ALL;
        if (Integer.bitCount(mask) != 1) {
            throw new IOException("a .bin file holds one timeslot, not " + Timeslots.describe(mask)
                    + "; choose one with --channel, or write .e1");
        }
        out.write(block.octets(Timeslots.first(mask)), 0, block.ticks());
    }
}
