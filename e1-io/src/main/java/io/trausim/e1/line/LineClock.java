package io.trausim.e1.line;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.IOException;

/**
 * Drives a station from a line's clock or from our own. Our own is the count of nanoseconds since the start, so it has
 * no cumulative drift. Octets that are merely late are waited for and cost nothing; only beyond the line's jitter
 * allowance do ones take their place, in steps of 40 ms, which keep the phase of TRAU frames and of their RIF.
 */
public final class LineClock {
    private static final int FILL_TICKS = 2 * Timeslots.MAX_TICKS;
    /** The most that is done in one step, so that catching up does not flood the peer. */
    private static final int CATCH_UP_TICKS = Timeslots.MAX_TICKS;

    private final Line line;
    private final LineSpec spec;
    private final double speed;
    private final TimeslotQueue queue;
    private final LineCounters counters;
    private final Timeslots incoming;
    private final Timeslots outgoing;
    private final SlipDetector slips = new SlipDetector();

    private boolean started;
    private long startNanos;
    private long sentTicks;
    private long receivedTicks;
    private boolean heard;
    private boolean filling = true;
    private long lastHeardTick;
    private long resumedTick;
    private long filledTicks;
    private int pendingSlips;
    private long aheadTicks;
    private long settledTick;

    /** Creates a clock. With an internal one, time runs {@code speed} times as fast as it should. */
    public LineClock(Line line, LineSpec spec, double speed) {
        this.line = line;
        this.spec = spec;
        this.speed = speed;
        queue = line.received();
        counters = line.counters();
        incoming = new Timeslots(spec.mask());
        outgoing = new Timeslots(spec.mask());
    }

    /**
     * Says that nothing of value arrives before a tick. Until then a slow far end is waited for, and what piles up is
     * dropped, so that a slow start does not stay on as delay.
     */
    public void settleUntil(long tick) {
        settledTick = tick;
    }

    /** The ticks that the station has sent. */
    public long sentTicks() {
        return sentTicks;
    }

    /** Whether anything has ever arrived. */
    public boolean hasHeard() {
        return heard;
    }

    /** How far what has arrived reaches beyond what has been sent; negative if it lags. */
    public long aheadTicks() {
        return aheadTicks;
    }

    /** The time since the first step. */
    public long wallTicks(long nowNanos) {
        return started ? (long) ((double) (nowNanos - startNanos) * speed / Ticks.NANOS) : 0;
    }

    /** Does what is due, sending no further than {@code endTick}. Returns whether more is due at once. */
    public boolean step(long nowNanos, Station station, long endTick) throws IOException {
        startNanos = started ? startNanos : nowNanos;
        started = true;
        long now = wallTicks(nowNanos);
        counters.setTick(receivedTicks);
        int before = queue.size();
        line.poll(nowNanos);
        if (queue.size() > before) {
            if (filling) {
                resumedTick = now;
                slips.restart(now);
                counters.set(LineEvent.UNDERRUN, false);
            }
            heard = true;
            filling = false;
            lastHeardTick = now;
        }
        return switch (spec.clock()) {
            case LINE -> stepFromLine(now, station, endTick);
            case INTERNAL -> stepInternal(now, station, endTick);
            case LOCKSTEP -> stepInLockstep(now, station, endTick);
        };
    }

    /** Keeps 40 ms in flight. While the far end is away, ones stand in for its answer four times a second. */
    private boolean stepInLockstep(long now, Station station, long endTick) throws IOException {
        if (now - lastHeardTick > (filling ? Ticks.PER_SECOND / 4 : spec.patienceTicks())) {
            counters.set(LineEvent.UNDERRUN, heard);
            filling = true;
            lastHeardTick = now;
            queue.addFill(FILL_TICKS, (byte) -1);
        }
        receiveUpToSent(station);
        int ticks = (int) Math.min(Math.min(receivedTicks + FILL_TICKS, endTick) - sentTicks, CATCH_UP_TICKS);
        if (ticks > 0) {
            transmit(station, ticks, true);
        }
        return !filling;
    }

    private void receiveUpToSent(Station station) throws IOException {
        while (queue.size() > 0 && receivedTicks < sentTicks) {
            receive(station, (int) Math.min(Math.min(queue.size(), Timeslots.MAX_TICKS), sentTicks - receivedTicks));
        }
    }

    private boolean stepFromLine(long now, Station station, long endTick) throws IOException {
        if (heard && !filling && now - lastHeardTick > spec.patienceTicks() && queue.size() == 0) {
            filling = true;
            filledTicks = 0;
            counters.set(LineEvent.UNDERRUN, true);
        }
        // Without a clock nothing is sent, but time must go on for the timers and the recordings.
        if (heard && filling && queue.size() == 0 && filledTicks + FILL_TICKS <= now - lastHeardTick) {
            queue.addFill(FILL_TICKS, (byte) -1);
            filledTicks += FILL_TICKS;
        }
        int ticks = (int) Math.min(Math.min(queue.size(), CATCH_UP_TICKS), endTick - sentTicks);
        if (ticks > 0) {
            receive(station, ticks);
            transmit(station, ticks, !filling);
        }
        return ticks == CATCH_UP_TICKS;
    }

    private boolean stepInternal(long now, Station station, long endTick) throws IOException {
        int ticks = (int) Math.min(Math.min(now, endTick) - sentTicks, CATCH_UP_TICKS);
        if (ticks > 0) {
            transmit(station, ticks, true);
        }
        if (!filling && now >= settledTick && sentTicks - receivedTicks - queue.size() > spec.patienceTicks()) {
            filling = true;
            counters.set(LineEvent.UNDERRUN, true);
        }
        while (filling && receivedTicks + queue.size() < sentTicks) {
            queue.addFill(FILL_TICKS, (byte) -1);
        }
        aheadTicks = receivedTicks + queue.size() - now;
        if (!filling && sentTicks == now) {
            regulate(now);
        }
        receiveUpToSent(station);
        return ticks == CATCH_UP_TICKS;
    }

    private void regulate(long now) {
        // What arrives in a rush after an underrun is what the ones have stood in for.
        boolean rush = now - resumedTick < Ticks.PER_SECOND && aheadTicks > spec.patienceTicks();
        if (rush || now < settledTick) {
            queue.drop((int) Math.max(0, aheadTicks) / FILL_TICKS * FILL_TICKS);
            slips.restart(now);
            return;
        }
        pendingSlips += slips.update(now, aheadTicks);
        for (; pendingSlips != 0 && queue.size() > 0; pendingSlips -= Integer.signum(pendingSlips)) {
            counters.add(LineEvent.SLIP, 1);
            if (pendingSlips > 0) {
                queue.drop(1);
            } else {
                queue.repeatOldest();
            }
        }
    }

    private void transmit(Station station, int ticks, boolean toLine) throws IOException {
        station.transmit(outgoing, ticks);
        sentTicks += ticks;
        if (toLine) {
            line.send(outgoing);
        }
    }

    private void receive(Station station, int ticks) throws IOException {
        queue.remove(ticks, incoming);
        receivedTicks += ticks;
        station.receive(incoming);
    }
}
