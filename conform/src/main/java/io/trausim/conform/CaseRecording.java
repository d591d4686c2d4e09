package io.trausim.conform;

import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Both directions of one case's timeslot, kept in case it fails. */
public final class CaseRecording implements OctetSink {
    /** The first ten minutes of a case are kept. */
    private static final int MOST_OCTETS = 600 * Ticks.PER_SECOND;

    private final SubChannel channel;
    private final ByteArrayOutputStream[] sides = {new ByteArrayOutputStream(), new ByteArrayOutputStream()};

    CaseRecording(SubChannel channel) {
        this.channel = channel;
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        ByteArrayOutputStream side = sides[FrameScanner.directionOf(track) == Direction.UPLINK ? 0 : 1];
        if (side.size() < MOST_OCTETS) {
            side.write(block.octets(channel.timeslot()), 0, block.ticks());
        }
    }

    /** Plays both directions to a sink, in step. */
    public void play(OctetSink sink) throws IOException {
        byte[][] octets = {sides[0].toByteArray(), sides[1].toByteArray()};
        Track[] tracks = {Track.of(0, true), Track.of(0, false)};
        Timeslots block = new Timeslots(1 << channel.timeslot());
        int length = Math.min(octets[0].length, octets[1].length);
        for (int tick = 0; tick < length; tick += Timeslots.MAX_TICKS) {
            for (int side = 0; side < 2; side++) {
                block.setTicks(Math.min(Timeslots.MAX_TICKS, length - tick));
                System.arraycopy(octets[side], tick, block.octets(channel.timeslot()), 0, block.ticks());
                sink.onOctets(tracks[side], block);
            }
        }
        sink.finish();
    }

    public SubChannel channel() {
        return channel;
    }
}
