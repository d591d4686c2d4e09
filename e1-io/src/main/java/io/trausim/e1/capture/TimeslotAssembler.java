package io.trausim.e1.capture;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.Arrays;

/** Makes one track of timeslots that are captured apart, each in its own records. One that falls behind gets ones. */
public final class TimeslotAssembler {
    private static final int LONGEST_LEAD_TICKS = Ticks.PER_SECOND / 2;

    private static final int STEADY_RECORDS = 4;

    private final TrackBuffer buffer;
    private final TimeslotQueue[] queues = new TimeslotQueue[Timeslots.COUNT];
    private final Timeslots block = new Timeslots(Timeslots.ALL);
    private final long[] lastStampTicks = new long[Timeslots.COUNT];
    /**
     * For each timeslot, how many of its latest records in a row came on time, or -1 just after one that came a whole
     * record late.
     */
    private final int[] punctualRecords = new int[Timeslots.COUNT];

    private long gapStampTick = -1;
    private int activeMask;
    private boolean knowsTimeslots;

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
        countMissingRecord(stampTick, timeslot, count);
        buffer.stamp(stampTick, sink);
        activeMask |= 1 << timeslot;
        for (int done = 0; done < count; done += Timeslots.MAX_TICKS) {
            block.setTicks(Math.min(count - done, Timeslots.MAX_TICKS));
            System.arraycopy(octets, offset + done, block.octets(timeslot), 0, block.ticks());
            queues[timeslot].add(block);
        }
        // The first records show which timeslots there are.
        if (queues[timeslot].size() > LONGEST_LEAD_TICKS) {
            knowsTimeslots = true;
        }
        if (knowsTimeslots) {
            assemble(false);
            buffer.drain(sink, false);
        }
    }

    /**
     * Records have no numbers, so only their timestamps show that one is missing: after some that were on time, one
     * comes a whole record late and the next is on time again. After a mere delay, the next ones would come early.
     */
    private void countMissingRecord(long stampTick, int timeslot, int count) {
        long stepTicks = stampTick - lastStampTicks[timeslot];
        boolean punctual = 4 * Math.abs(stepTicks - count) < count;
        int before = punctualRecords[timeslot];
        if (punctual && before < 0 && stampTick - gapStampTick > count) {
            gapStampTick = stampTick;
            buffer.counters().add(LineEvent.CAPTURE_GAP, 1);
        }
        boolean aRecordLate = 4 * stepTicks > 7L * count && stepTicks < TrackBuffer.GAP_TICKS;
        if (punctual) {
            punctualRecords[timeslot] = Math.min(Math.max(before, 0) + 1, STEADY_RECORDS);
        } else if (aRecordLate && before >= STEADY_RECORDS) {
            punctualRecords[timeslot] = -1;
        } else {
            punctualRecords[timeslot] = 0;
        }
        lastStampTicks[timeslot] = stampTick;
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
            boolean waitsForAll = !all && most <= LONGEST_LEAD_TICKS;
            int ticks = Math.min(Timeslots.MAX_TICKS, waitsForAll ? fewest : most);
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
