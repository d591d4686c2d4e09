package io.trausim.e1.packet;

import io.trausim.e1.Ticks;

/** Turns the datagrams of one direction back into timeslots, with ones in place of what is lost. */
public interface PacketReceiver {
    /** A gap is waited for until this much has arrived behind it: 60 ms. */
    int REORDER_TICKS = 480;
    /** A packet further than this from where it is expected belongs to another stream: 1 s. */
    int REACH_TICKS = Ticks.PER_SECOND;

    /** Sets how much may arrive behind a gap before it is given up, in place of {@link #REORDER_TICKS}. */
    default void setReorderTicks(int ticks) {}

    /** Takes a datagram, and returns false if it does not fit the format. */
    boolean accept(byte[] datagram, int length);

    /** Puts all that is in order into the queue, and with {@code all} also what waits behind a gap. */
    void flush(boolean all);

    /** Gives up all that is waited for, and takes the next datagram as the first of a new stream. */
    void reset();
}
