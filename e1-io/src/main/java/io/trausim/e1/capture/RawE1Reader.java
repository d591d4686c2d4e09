package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Deframer;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A whole E1 as a stream of bits, starting anywhere. */
final class RawE1Reader implements CaptureReader {
    /** An E1 whose frames have not been found in 20 ms has none. */
    private static final int SEARCH_OCTETS = Timeslots.COUNT * Timeslots.MAX_TICKS;

    private final InputStream in;
    private final boolean lsbFirst;
    private final TrackBuffer buffer = new TrackBuffer(Track.unnamed(), Timeslots.ALL);
    private final Deframer deframer = new Deframer(buffer.queue(), Crc4Mode.AUTO, false, buffer.counters());
    private final byte[] chunk = new byte[Timeslots.COUNT * Timeslots.MAX_TICKS];

    private long readOctets;

    RawE1Reader(InputStream in, boolean lsbFirst) {
        this.in = in;
        this.lsbFirst = lsbFirst;
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        int count = in.readNBytes(chunk, 0, chunk.length);
        if (lsbFirst) {
            Timeslots.reverseBits(chunk, 0, count);
        }
        deframer.feed(chunk, 0, count);
        deframer.flush();
        readOctets += count;
        if (readOctets > SEARCH_OCTETS) {
            deframer.requireAlignment();
        }
        buffer.drain(sink, count == 0);
        return count > 0;
    }

    @Override
    public String description() {
        return "raw E1" + (deframer.hasCrc4() ? " with CRC-4" : "") + (lsbFirst ? ", bit-reversed" : "");
    }

    @Override
    public List<TrackBuffer> tracks() {
        return List.of(buffer);
    }
}
