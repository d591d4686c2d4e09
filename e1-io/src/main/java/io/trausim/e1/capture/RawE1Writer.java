package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Framer;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a whole E1, 32 octets a frame, with TS0 and CRC-4. Timeslots that a block lacks are idle. */
public final class RawE1Writer implements OctetSink {
    private final OutputStream out;
    private final Framer framer = new Framer(Timeslots.ALL, Crc4Mode.ON, null);
    private final byte[] frames = new byte[Timeslots.COUNT * Timeslots.MAX_TICKS];

    public RawE1Writer(OutputStream out) {
        this.out = out;
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        for (int tick = 0; tick < block.ticks(); tick++) {
            framer.write(block, tick, frames, Timeslots.COUNT * tick);
        }
        out.write(frames, 0, Timeslots.COUNT * block.ticks());
    }
}
