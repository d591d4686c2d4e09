package io.trausim.e1.line;

import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;

/**
 * Timeslots of osmo-e1d as one stream of frames without TS0. That is what its superchannel is; single timeslots each
 * have a socket of their own, and are woven together here.
 */
final class E1dTransport implements Transport {
    private static final int WAIT_MILLIS = 50;

    /** One socket, with what has come on it and what is to go out. */
    private static final class Lane {
        final UnixSocket socket;
        final byte[] in;
        final byte[] out;
        int inOctets;

        Lane(UnixSocket socket, int octets) {
            this.socket = socket;
            in = new byte[octets];
            out = new byte[octets];
        }
    }

    private final E1dAddress line;
    private final E1dClaim claim;
    private final Lane[] lanes;
    /** The octets that a lane has in each frame. */
    private final int laneOctets;

    private final UnixSocket.Waiter waiter;
    /** Reading and writing share it, and closing needs it alone. It is fair, as the reader is back at once. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock(true);

    private volatile boolean closed;
    private boolean alarmsCleared;
    private int outTicks;

    private E1dTransport(E1dAddress line, E1dClaim claim) {
        this.line = line;
        this.claim = claim;
        laneOctets = Integer.bitCount(line.mask()) / claim.sockets.size();
        lanes = claim.sockets.stream()
                .map(socket -> new Lane(socket, (Timeslots.MAX_TICKS + E1dClaim.CHUNK_TICKS) * laneOctets))
                .toArray(Lane[]::new);
        waiter = new UnixSocket.Waiter(Stream.concat(claim.sockets.stream(), Stream.of(claim.control.socket))
                .toList());
    }

    static E1dTransport open(E1dAddress line) throws IOException {
        return new E1dTransport(line, E1dClaim.of(line));
    }

    @Override
    public int read(byte[] octets) throws IOException {
        inUse.readLock().lock();
        try {
            requireOpen();
            if (waiter.await(readyTicks() > 0 ? 0 : WAIT_MILLIS)) {
                takeWhatIsThere();
            }
            return weave(octets);
        } finally {
            inUse.readLock().unlock();
        }
    }

    private void takeWhatIsThere() throws IOException {
        if (waiter.isReady(lanes.length)) {
            claim.control.readMessage();
        }
        boolean moved = false;
        for (int i = 0; i < lanes.length; i++) {
            Lane lane = lanes[i];
            if (waiter.isReady(i) && lane.inOctets < lane.in.length) {
                lane.inOctets += readLane(lane);
                moved = true;
            }
        }
        if (!moved && readyTicks() == 0) {
            // A timeslot that is far ahead of another stays ready, and must not make this spin.
            LockSupport.parkNanos(1_000_000);
        }
    }

    private int readLane(Lane lane) throws IOException {
        String gone = "osmo-e1d has gone away, or another program has taken the timeslot";
        try {
            int count = lane.socket.read(lane.in, lane.inOctets, lane.in.length - lane.inOctets);
            if (count < 0) {
                throw new IOException(gone);
            }
            return count;
        } catch (UnixSocket.Failure e) {
            throw new IOException(gone, e);
        }
    }

    private int readyTicks() {
        int octets = Integer.MAX_VALUE;
        for (Lane lane : lanes) {
            octets = Math.min(octets, lane.inOctets);
        }
        return octets / laneOctets;
    }

    private int weave(byte[] octets) {
        int frameOctets = lanes.length * laneOctets;
        int ticks = Math.min(readyTicks(), octets.length / frameOctets);
        for (int i = 0; i < lanes.length; i++) {
            Lane lane = lanes[i];
            for (int tick = 0; tick < ticks; tick++) {
                System.arraycopy(lane.in, tick * laneOctets, octets, tick * frameOctets + i, laneOctets);
            }
            lane.inOctets -= ticks * laneOctets;
            System.arraycopy(lane.in, ticks * laneOctets, lane.in, 0, lane.inOctets);
        }
        return ticks * frameOctets;
    }

    /** A socket holds only so many writes, however small, so less than a chunk waits for more. */
    @Override
    public void write(byte[] octets, int count) throws IOException {
        int frameOctets = lanes.length * laneOctets;
        for (int at = 0; at < count; at += frameOctets, outTicks++) {
            for (int i = 0; i < lanes.length; i++) {
                System.arraycopy(octets, at + i, lanes[i].out, outTicks * laneOctets, laneOctets);
            }
        }
        if (outTicks >= E1dClaim.CHUNK_TICKS) {
            int length = outTicks * laneOctets;
            outTicks = 0;
            for (Lane lane : lanes) {
                writeLane(lane, length);
            }
        }
    }

    private void writeLane(Lane lane, int length) throws IOException {
        for (int done = 0; done < length; ) {
            inUse.readLock().lock();
            try {
                requireOpen();
                done += lane.socket.write(lane.out, done, length - done, WAIT_MILLIS);
            } finally {
                inUse.readLock().unlock();
            }
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("the line was closed");
        }
    }

    @Override
    public void reportAlarms(LineCounters counters) {
        if (!alarmsCleared) {
            // The daemon tells only of changes, so the end of an alarm from before a reconnection may never be told.
            alarmsCleared = true;
            E1dControl.ALARMS.forEach(alarm -> counters.set(alarm, false));
        }
        for (E1dControl.Alarm alarm = claim.control.alarms.poll(); alarm != null; alarm = claim.control.alarms.poll()) {
            if (alarm.interfaceNumber() == line.interfaceNumber() && alarm.lineNumber() == line.lineNumber()) {
                if (alarm.on()) {
                    counters.set(alarm.event(), true);
                } else {
                    counters.clear(alarm.event());
                }
            }
        }
    }

    @Override
    public String silence() {
        return "osmo-e1d has opened " + line + " but gives no octets; check that the interface is plugged in";
    }

    @Override
    public void close() {
        inUse.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                claim.close();
            }
        } finally {
            inUse.writeLock().unlock();
        }
    }
}
