package io.trausim.analyzer.scan;

import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.I460;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.link.FrameListener;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the busy sub-channels of a capture or a line, and gives the frames of each to its own listener. */
public final class FrameScanner implements CaptureSink {
    /** Supplies the listener for a sub-channel when its first frame is found. */
    public interface Listeners {
        FrameListener open(Track track, SubChannel channel);
    }

    private record Scanned(Track track, @Nullable TimeslotScanner[] timeslots) {}

    private final Listeners listeners;
    private final List<Scanned> tracks = new ArrayList<>();
    private final long[][] lanes = I460.newLanes();

    public FrameScanner(Listeners listeners) {
        this.listeners = listeners;
    }

    /** The direction that a track says it has, if any. */
    public static @Nullable Direction directionOf(Track track) {
        Boolean uplink = track.uplink();
        if (uplink == null) {
            return null;
        }
        return uplink ? Direction.UPLINK : Direction.DOWNLINK;
    }

    @Override
    public void onOctets(Track track, Timeslots block) {
        Scanned scanned = find(track);
        for (int rest = block.mask() & Timeslots.ALL; rest != 0; rest &= rest - 1) {
            int timeslot = Timeslots.first(rest);
            I460.demultiplex(block.octets(timeslot), block.ticks(), lanes);
            scanner(scanned, timeslot).feed(lanes, block.ticks());
        }
    }

    @Override
    public void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) {
        scanner(find(track), channel.timeslot()).feedFrame(channel, tick, octets, octetCount);
    }

    /** Ends the input, and delivers the frames that were waiting for more. */
    @Override
    public void finish() {
        for (Scanned scanned : tracks) {
            for (TimeslotScanner scanner : scanned.timeslots) {
                if (scanner != null) {
                    scanner.finish();
                }
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two files give tracks that are equal but not the same.
    private Scanned find(Track track) {
        for (int i = 0; i < tracks.size(); i++) {
            if (tracks.get(i).track == track) {
                return tracks.get(i);
            }
        }
        tracks.add(new Scanned(track, new TimeslotScanner[Timeslots.COUNT]));
        return tracks.get(tracks.size() - 1);
    }

    private TimeslotScanner scanner(Scanned scanned, int timeslot) {
        TimeslotScanner scanner = scanned.timeslots[timeslot];
        if (scanner == null) {
            scanner = new TimeslotScanner(scanned.track, timeslot, directionOf(scanned.track), listeners);
            scanned.timeslots[timeslot] = scanner;
        }
        return scanner;
    }
}
