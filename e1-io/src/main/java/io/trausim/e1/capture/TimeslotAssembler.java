package io.trausim.e1.capture;

import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.Arrays;

/** Makes one track of timeslots that are captured apart, each in its own records. One that falls behind gets ones. */
public final class TimeslotAssembler {
    private static final int PATIENCE_TICKS = Ticks.PER_SECOND / 2;

    private final TrackBuffer buffer;
    private final TimeslotQueue[] queues = new TimeslotQueue[Timeslots.COUNT];
    private final Timeslots block = new Timeslots(Timeslots.ALL);
    private int activeMask;
    private boolean flowing;

    public TimeslotAssembler(Track track) {
        buffer = new TrackBuffer(track, Timeslots.ALL);
        Arrays.setAll(queues, timeslot -> new TimeslotQueue(1 << timeslot));
    }

    public TrackBuffer buffer() {
        return buffer;
    }

    public void add(long stampTick, int timeslot, byte[] octets, int offset, int count, OctetSink sink)
            throws IOException {
        if (buffer.isGap(stampTick)) {
            assemble(true);
        }
        buffer.stamp(stampTick, sink);
        activeMask |= 1 << timeslot;
        for (int done = 0; done < count; done += Timeslots.MAX_TICKS) {
            block.setTicks(Math.min(count - done, Timeslots.MAX_TICKS));
            System.arraycopy(octets, offset + done, block.octets(timeslot), 0, block.ticks());
            queues[timeslot].add(block);
        }
        // The first records show which timeslots there are.
        flowing |= queues[timeslot].size() > PATIENCE_TICKS;
        if (flowing) {
            assemble(false);
            buffer.drain(sink, false);
        }
    }

    public void finish(OctetSink sink) throws IOException {
        assemble(true);
        buffer.drain(sink, true);
    }

    private void assemble(boolean all) {
        while (true) {
            int fewest = Integer.MAX_VALUE;
            int most = 0;
            for (int rest = activeMask; rest != 0; rest &= rest - 1) {
                fewest = Math.min(fewest, queues[Timeslots.first(rest)].size());
                most = Math.max(most, queues[Timeslots.first(rest)].size());
            }
            int ticks = Math.min(Timeslots.MAX_TICKS, all || most > PATIENCE_TICKS ? most : fewest);
            if (ticks == 0 || most == 0) {
                return;
            }
            for (int timeslot = 1; timeslot < Timeslots.COUNT; timeslot++) {
                Arrays.fill(block.octets(timeslot), (byte) -1);
                queues[timeslot].remove(Math.min(ticks, queues[timeslot].size()), block);
            }
            block.setTicks(ticks);
            buffer.queue().add(block);
        }
    }
}
