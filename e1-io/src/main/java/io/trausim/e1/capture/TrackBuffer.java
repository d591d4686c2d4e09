package io.trausim.e1.capture;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.IOException;

/** A track that is being put together, with what has happened to its line. */
public final class TrackBuffer {
    /** A hole in the timestamps that is longer than this is a gap, not jitter. */
    static final int GAP_TICKS = Ticks.PER_SECOND;
    /** A longer gap is shortened to this, so that one wrong timestamp cannot stall the reading. */
    private static final int LONGEST_GAP_TICKS = 60 * Ticks.PER_SECOND;

    private final Track track;
    private final TimeslotQueue queue;
    private final Timeslots block;
    private final LineCounters counters = new LineCounters();
    private long tick;
    private long lastStampTick;
    private long tickAtLastStamp;

    public TrackBuffer(Track track, int mask) {
        this.track = track;
        queue = new TimeslotQueue(mask);
        block = new Timeslots(mask);
        tick = track.startTick();
        counters.setTick(tick);
        lastStampTick = tick;
        tickAtLastStamp = tick;
    }

    public Track track() {
        return track;
    }

    public TimeslotQueue queue() {
        return queue;
    }

    public LineCounters counters() {
        return counters;
    }

    /** Whether a timestamp shows that nothing was captured for a while. */
    public boolean isGap(long stampTick) {
        return stampTick - lastStampTick > GAP_TICKS;
    }

    /** Takes the timestamp of what is about to be added, and fills a gap before it with ones. */
    public void stamp(long stampTick, OctetSink sink) throws IOException {
        if (isGap(stampTick)) {
            long missingTicks = stampTick - lastStampTick - (tick + queue.size() - tickAtLastStamp);
            long filledTicks = Math.min(missingTicks, LONGEST_GAP_TICKS);
            counters.add(LineEvent.CAPTURE_GAP, 1, queue.size(), Math.max(1, filledTicks));
            for (long left = filledTicks; left > 0; left -= Timeslots.MAX_TICKS) {
                queue.addFill((int) Math.min(left, Timeslots.MAX_TICKS), (byte) -1);
                drain(sink, false);
            }
        }
        lastStampTick = Math.max(lastStampTick, stampTick);
        tickAtLastStamp = tick + queue.size();
    }

    /** Passes on the whole blocks that are in the queue, or with {@code all} the rest too. */
    public void drain(OctetSink sink, boolean all) throws IOException {
        int fewestTicks = all ? 1 : Timeslots.MAX_TICKS;
        while (queue.size() >= fewestTicks) {
            passBlock(sink);
        }
    }

    void passBlock(OctetSink sink) throws IOException {
        queue.remove(Math.min(queue.size(), Timeslots.MAX_TICKS), block);
        tick += block.ticks();
        counters.setTick(tick);
        sink.onOctets(track, block);
    }

    /** The time of the next octet to be passed on. */
    long tick() {
        return tick;
    }
}
