package io.trausim.e1;

/** Gathers E1 frames that arrive one at a time into a queue. */
public final class FrameCollector {
    private final TimeslotQueue queue;
    private final int frameOctets;
    private final byte[] frames;
    private int count;

    public FrameCollector(TimeslotQueue queue) {
        this.queue = queue;
        frameOctets = Integer.bitCount(queue.mask());
        frames = new byte[Timeslots.MAX_TICKS * frameOctets];
    }

    /** Adds a frame given as the octets of the queue's timeslots, lowest first. */
    public void add(byte[] frame, int offset) {
        System.arraycopy(frame, offset, frames, count * frameOctets, frameOctets);
        count++;
        if (count == Timeslots.MAX_TICKS) {
            flush();
        }
    }

    /** Adds frames of all ones, which stand for what is missing. */
    public void addOnes(int ticks) {
        flush();
        queue.addFill(ticks, (byte) -1);
    }

    /** How many frames come before the next one that is added: those in the queue, and those not yet flushed. */
    @Internal
    public int ticksAhead() {
        return queue.size() + count;
    }

    /** Makes everything that has been added visible in the queue. */
    public void flush() {
        if (count > 0) {
            queue.addFrames(frames, count);
            count = 0;
        }
    }
}
