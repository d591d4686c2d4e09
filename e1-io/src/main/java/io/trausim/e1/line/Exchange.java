package io.trausim.e1.line;

import io.trausim.e1.Lateness;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.Arrays;

/** Moves octets between a line and its station, and counts them. A {@link Pace} decides when. */
final class Exchange {
    /** Ones stand in for what is missing in steps of 40 ms, which keeps the phase of TRAU frames and of their RIF. */
    static final int FILL_TICKS = 2 * Timeslots.MAX_TICKS;
    /** The most ticks that one step sends, so that catching up does not flood the peer. */
    static final int CATCH_UP_TICKS = Timeslots.MAX_TICKS;

    /** Stands for the spare ticks of a far end that follows our clock, and so cannot run dry. */
    static final int CANNOT_RUN_DRY = -1;

    /** Of a far end that sends faster than we can take it, the oldest octets beyond this are dropped. */
    static final int MOST_WAITING_TICKS = 60 * Ticks.PER_SECOND;

    final Line line;
    final LineSpec spec;
    final TimeslotQueue queue;
    final LineCounters counters;

    long sentTicks;
    long receivedTicks;
    /** What is sent before this tick would reach the far end too late to be of use. */
    long staleUntilTick;

    long lastHeardTick;
    boolean heard;
    /** Whether ones stand in for the far end, which has not begun or has fallen silent. */
    boolean filling = true;

    private long polledNanos;
    private final Timeslots incoming;
    private final Timeslots outgoing;
    private final Timeslots ones;

    Exchange(Line line, LineSpec spec) {
        this.line = line;
        this.spec = spec;
        queue = line.received();
        counters = line.counters();
        incoming = new Timeslots(spec.mask());
        outgoing = new Timeslots(spec.mask());
        ones = new Timeslots(spec.mask());
    }

    /** Takes in what has arrived, and returns whether the far end has just begun to send, or begun again. */
    boolean poll(long nowNanos, long nowTick) throws IOException {
        counters.setTick(receivedTicks);
        polledNanos = nowNanos;
        int before = queue.size();
        line.poll(nowNanos);
        if (queue.size() == before) {
            return false;
        }
        if (queue.size() > MOST_WAITING_TICKS) {
            int droppedTicks = queue.size() - MOST_WAITING_TICKS;
            queue.drop(droppedTicks);
            counters.add(LineEvent.OVERRUN, (long) droppedTicks * Integer.bitCount(spec.mask()));
        }
        if (!heard) {
            counters.noteFirstHeard(before);
        }
        boolean resumes = filling;
        counters.set(LineEvent.UNDERRUN, false);
        heard = true;
        filling = false;
        lastHeardTick = nowTick;
        return resumes;
    }

    /** The ticks that have arrived, together with those for which ones have stood in. */
    long arrivedTicks() {
        return receivedTicks + queue.size();
    }

    void beginUnderrun() {
        filling = true;
        counters.set(LineEvent.UNDERRUN, heard);
    }

    /**
     * Tells the line when the octets that are sent next were due, and records how late the line's own writer thread has
     * been. If the writer has let the far end run dry, as many octets as the far end has missed will be skipped.
     *
     * @param spareTicks what the far end holds beyond the lead, or {@link #CANNOT_RUN_DRY}
     */
    void noteLateness(long lateTicks, Lateness lateness, int spareTicks) {
        line.setDue(polledNanos - lateTicks * Ticks.NANOS);
        long writerLateTicks = line.takeWritersLatenessNanos() / Ticks.NANOS;
        lateness.record(writerLateTicks, 0);
        if (writerLateTicks > lateness.leadTicks() && !counters.isActive(LineEvent.LATE)) {
            counters.add(LineEvent.LATE, 1);
            long missedTicks = writerLateTicks - lateness.leadTicks() - spareTicks;
            staleUntilTick = spareTicks == CANNOT_RUN_DRY ? 0 : sentTicks + missedTicks;
        }
    }

    /** Sends one step's worth of what is due before a tick, and returns how many ticks that was. */
    int sendUpTo(Station station, long tick) throws IOException {
        int skippedTicks = takeFromStation(station, Math.min(tick, staleUntilTick));
        if (skippedTicks > 0) {
            line.skip(outgoing);
        }
        if (sentTicks < staleUntilTick) {
            return skippedTicks;
        }
        int freshTicks = takeFromStation(station, tick);
        if (freshTicks > 0) {
            line.send(outgoing);
        }
        return skippedTicks + freshTicks;
    }

    /** Sends all that is due before a tick, but nothing until the station has made the last of it. */
    void sendInOnePiece(Station station, long tick) throws IOException {
        TimeslotQueue made = new TimeslotQueue(spec.mask());
        while (takeFromStation(station, tick) > 0) {
            made.add(outgoing);
        }
        while (made.size() > 0) {
            made.remove(Math.min(made.size(), CATCH_UP_TICKS), outgoing);
            line.send(outgoing);
        }
    }

    /** Has the station transmit one step's worth before a tick, and returns the ticks. Nothing goes to the line. */
    int takeFromStation(Station station, long tick) throws IOException {
        int ticks = (int) Math.max(0, Math.min(tick - sentTicks, CATCH_UP_TICKS));
        if (ticks > 0) {
            station.transmit(outgoing, ticks);
            sentTicks += ticks;
        }
        return ticks;
    }

    void receive(Station station, int ticks) throws IOException {
        queue.remove(ticks, incoming);
        receivedTicks += ticks;
        counters.setReceivedTicks(receivedTicks);
        station.receive(incoming);
    }

    void receiveOnes(Station station, int ticks) throws IOException {
        for (int rest = ones.mask(); rest != 0; rest &= rest - 1) {
            Arrays.fill(ones.octets(Timeslots.first(rest)), (byte) -1);
        }
        ones.setTicks(ticks);
        receivedTicks += ticks;
        counters.setReceivedTicks(receivedTicks);
        station.receive(ones);
    }

    void receiveUpToSent(Station station) throws IOException {
        while (queue.size() > 0 && receivedTicks < sentTicks) {
            int blockTicks = Math.min(queue.size(), Timeslots.MAX_TICKS);
            receive(station, (int) Math.min(blockTicks, sentTicks - receivedTicks));
        }
    }
}
