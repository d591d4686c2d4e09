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
 * have a socket of their own, and are interleaved here.
 */
final class E1dTransport implements Transport {
    private static final int WAIT_MILLIS = 50;

    /** One socket, with what has come on it and what is to go out. */
    private static final class BufferedSocket {
        final UnixSocket socket;
        final byte[] in;
        final byte[] out;
        int inOctets;

        BufferedSocket(UnixSocket socket, int octets) {
            this.socket = socket;
            in = new byte[octets];
            out = new byte[octets];
        }
    }

    private final E1dAddress line;
    private final E1dClaim claim;
    private final BufferedSocket[] sockets;
    /** The octets that each socket has in a frame. */
    private final int octetsPerSocket;

    private final UnixSocket.Waiter waiter;
    /**
     * Reading and writing share this lock, and closing needs it alone. It is fair, because the reader asks for it again
     * at once and would keep the closing thread out.
     */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock(true);

    private volatile boolean closed;
    private boolean alarmsCleared;
    private int outTicks;

    private E1dTransport(E1dAddress line, E1dClaim claim) {
        this.line = line;
        this.claim = claim;
        octetsPerSocket = Integer.bitCount(line.mask()) / claim.sockets.size();
        sockets = claim.sockets.stream()
                .map(socket ->
                        new BufferedSocket(socket, (Timeslots.MAX_TICKS + E1dClaim.CHUNK_TICKS) * octetsPerSocket))
                .toArray(BufferedSocket[]::new);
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
            return interleave(octets);
        } finally {
            inUse.readLock().unlock();
        }
    }

    private void takeWhatIsThere() throws IOException {
        if (waiter.isReady(sockets.length)) {
            claim.control.readMessage();
        }
        boolean hasRead = false;
        for (int i = 0; i < sockets.length; i++) {
            BufferedSocket buffered = sockets[i];
            if (waiter.isReady(i) && buffered.inOctets < buffered.in.length) {
                buffered.inOctets += readSocket(buffered);
                hasRead = true;
            }
        }
        if (!hasRead && readyTicks() == 0) {
            // A timeslot that is far ahead of another stays ready, and must not make this spin.
            LockSupport.parkNanos(1_000_000);
        }
    }

    private int readSocket(BufferedSocket buffered) throws IOException {
        String gone = "osmo-e1d has gone away, or another program has taken the timeslot";
        try {
            int count = buffered.socket.read(buffered.in, buffered.inOctets, buffered.in.length - buffered.inOctets);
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
        for (BufferedSocket buffered : sockets) {
            octets = Math.min(octets, buffered.inOctets);
        }
        return octets / octetsPerSocket;
    }

    private int interleave(byte[] octets) {
        int frameOctets = sockets.length * octetsPerSocket;
        int ticks = Math.min(readyTicks(), octets.length / frameOctets);
        for (int i = 0; i < sockets.length; i++) {
            BufferedSocket buffered = sockets[i];
            for (int tick = 0; tick < ticks; tick++) {
                System.arraycopy(buffered.in, tick * octetsPerSocket, octets, tick * frameOctets + i, octetsPerSocket);
            }
            buffered.inOctets -= ticks * octetsPerSocket;
            System.arraycopy(buffered.in, ticks * octetsPerSocket, buffered.in, 0, buffered.inOctets);
        }
        return ticks * frameOctets;
    }

    /** Gathers a whole chunk before it writes, because a socket holds only so many writes, however small. */
    @Override
    public void write(byte[] octets, int count) throws IOException {
        int frameOctets = sockets.length * octetsPerSocket;
        for (int at = 0; at < count; at += frameOctets, outTicks++) {
            for (int i = 0; i < sockets.length; i++) {
                System.arraycopy(octets, at + i, sockets[i].out, outTicks * octetsPerSocket, octetsPerSocket);
            }
        }
        if (outTicks >= E1dClaim.CHUNK_TICKS) {
            int length = outTicks * octetsPerSocket;
            outTicks = 0;
            for (BufferedSocket buffered : sockets) {
                writeSocket(buffered, length);
            }
        }
    }

    private void writeSocket(BufferedSocket buffered, int length) throws IOException {
        for (int done = 0; done < length; ) {
            inUse.readLock().lock();
            try {
                requireOpen();
                done += buffered.socket.write(buffered.out, done, length - done, WAIT_MILLIS);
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
