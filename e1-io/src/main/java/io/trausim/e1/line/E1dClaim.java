package io.trausim.e1.line;

import io.trausim.e1.Timeslots;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;

/** The timeslots that we hold on a line of osmo-e1d, and the mode that the line had before. */
final class E1dClaim implements Closeable {
    /** The daemon passes on what it receives in pieces of 5 ms. */
    static final int CHUNK_TICKS = 40;

    /**
     * How long the daemon may need to free a timeslot. It does that when it next serves the timeslot, and only while
     * the line is still in the same mode.
     */
    private static final long FREEING_NANOS = 50_000_000;

    final E1dControl control;
    /** The superchannel, or one socket for each timeslot, lowest first. */
    final List<UnixSocket> sockets = new ArrayList<>();

    private final E1dAddress line;
    private OptionalInt modeBefore = OptionalInt.empty();

    private E1dClaim(E1dControl control, E1dAddress line) {
        this.control = control;
        this.line = line;
    }

    static E1dClaim of(E1dAddress line) throws IOException {
        E1dClaim claim = new E1dClaim(E1dControl.connect(line.socket()), line);
        try {
            claim.setMode();
            claim.openTimeslots();
            return claim;
        } catch (IOException e) {
            claim.close();
            throw e;
        }
    }

    private void setMode() throws IOException {
        Integer mode = control.modes(line.interfaceNumber()).get(line.lineNumber());
        if (mode == null) {
            throw new IOException("osmo-e1d has no line " + line + "; 'trausim ports' lists those that it has");
        }
        if (mode == E1dControl.OCTOI) {
            throw new IOException(line + " is in OCTOI mode; reach it with octoi://, or set it to channelized in"
                    + " osmo-e1d's configuration");
        }
        int wanted = line.isSuperchannel() ? E1dControl.SUPERCHANNEL : E1dControl.CHANNELIZED;
        if (mode != wanted) {
            refuseIfUsedIn(mode);
            control.setMode(line, wanted);
            modeBefore = OptionalInt.of(mode);
        }
    }

    /** Refuses a line that another client is using, because a change of mode would cut that client off silently. */
    private void refuseIfUsedIn(int mode) throws IOException {
        if (mode == E1dControl.SUPERCHANNEL) {
            // No query tells whether the superchannel is in use.
            open(E1dControl.ALL_TIMESLOTS).close();
            LockSupport.parkNanos(FREEING_NANOS);
        } else if (control.busyTimeslots(line) != 0) {
            throw busy(Timeslots.first(control.busyTimeslots(line)));
        }
    }

    private void openTimeslots() throws IOException {
        if (line.isSuperchannel()) {
            sockets.add(open(E1dControl.ALL_TIMESLOTS));
            return;
        }
        for (int rest = line.mask(); rest != 0; rest &= rest - 1) {
            sockets.add(open(Timeslots.first(rest)));
        }
    }

    private UnixSocket open(int timeslot) throws IOException {
        int chunkOctets = CHUNK_TICKS * (timeslot == E1dControl.ALL_TIMESLOTS ? Integer.bitCount(Timeslots.ALL) : 1);
        UnixSocket socket = control.open(line, timeslot, chunkOctets);
        if (socket == null) {
            // Its last user may only just have gone.
            LockSupport.parkNanos(FREEING_NANOS);
            socket = control.open(line, timeslot, chunkOctets);
        }
        if (socket == null) {
            throw busy(timeslot);
        }
        return socket;
    }

    private IOException busy(int timeslot) {
        boolean wantsWholeLine = timeslot != E1dControl.ALL_TIMESLOTS && line.isSuperchannel();
        String advice = wantsWholeLine
                ? "to share the line with a BSC, list only the voice timeslots, as in timeslots=2,3"
                : "close the program that has it open";
        return new IOException((timeslot == E1dControl.ALL_TIMESLOTS ? "the superchannel" : "timeslot " + timeslot)
                + " of " + line + " is busy; " + advice);
    }

    @Override
    public void close() {
        sockets.forEach(UnixSocket::close);
        try (control) {
            if (modeBefore.isPresent()) {
                LockSupport.parkNanos(FREEING_NANOS);
                refuseIfUsedIn(line.isSuperchannel() ? E1dControl.SUPERCHANNEL : E1dControl.CHANNELIZED);
                control.setMode(line, modeBefore.getAsInt());
            }
        } catch (IOException e) {
            // The mode need not be put back: either the daemon has gone, or a new client needs the mode as it is.
            modeBefore = OptionalInt.empty();
        }
    }
}
