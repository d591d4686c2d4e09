package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.function.Predicate;

/** Passes on some timeslots of some tracks. */
public final class TimeslotFilter implements OctetSink {
    private final Predicate<Track> wanted;
    private final int mask;
    private final OctetSink target;
    private final Timeslots kept = new Timeslots(0);

    public TimeslotFilter(Predicate<Track> wanted, int mask, OctetSink target) {
        this.wanted = wanted;
        this.mask = mask;
        this.target = target;
    }

    @Override
    public void onOctets(Track track, Timeslots block) throws IOException {
        if (wanted.test(track)) {
            kept.setMask(block.mask() & mask);
            kept.setTicks(block.ticks());
            for (int rest = kept.mask(); rest != 0; rest &= rest - 1) {
                System.arraycopy(
                        block.octets(Timeslots.first(rest)), 0, kept.octets(Timeslots.first(rest)), 0, block.ticks());
            }
            target.onOctets(track, kept);
        }
    }

    @Override
    public void finish() throws IOException {
        target.finish();
    }
}
