package io.trausim.e1.line;

import io.trausim.e1.Lateness;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Sends by our own clock, which counts nanoseconds from the start and so has no cumulative drift. The lead is sent only
 * while the far end is heard, because a far end that is not listening yet would miss it.
 */
final class InternalPace implements Pace {
    /** A far end that follows our clock answers the lead within this time. */
    private static final int ANSWER_TICKS = Ticks.PER_SECOND;

    /** How long we may take to send the lead, once the far end is heard, before that counts as being late. */
    private static final int LONGEST_START_TICKS = Ticks.PER_SECOND / 5;

    /** For this long after the far end is heard again, a surplus of octets is taken for its backlog. */
    private static final int BACKLOG_TICKS = Ticks.PER_SECOND;

    private final Exchange exchange;
    private final int leadTicks;
    private final @Nullable Lateness lateness;
    private final SlipDetector slips = new SlipDetector();

    /** Whether the far end is heard, and has been sent the lead or should have been by now. */
    private boolean leadIsDue;

    /** Whether the far end follows our clock. It then answers the lead at once, which no other far end can. */
    private boolean farEndFollows;

    private boolean mayYetFollow;
    private long resumedTick;
    private long aheadAtResumeTicks;

    /** How far what has arrived reaches beyond our clock. */
    private long aheadTicks;

    private long settledTick;

    /** The frames that are still to be dropped or, if negative, repeated. */
    private int pendingSlips;

    /** Creates a pace. Unless it runs in real time, it has no lead and cannot be late. */
    InternalPace(Exchange exchange, boolean realTime) {
        this.exchange = exchange;
        leadTicks = realTime ? exchange.spec.leadTicks() : 0;
        lateness = realTime ? new Lateness(leadTicks) : null;
        exchange.counters.setLateness(lateness);
    }

    @Override
    public void settleUntil(long tick) {
        settledTick = tick;
    }

    @Override
    public void onResume(long nowTick) {
        resumedTick = nowTick;
        aheadAtResumeTicks = exchange.arrivedTicks() - nowTick;
        farEndFollows = false;
        slips.restart(nowTick);
    }

    @Override
    public long aheadTicks() {
        if (farEndFollows || mayYetFollow) {
            return aheadTicks - leadTicks;
        }
        return aheadTicks;
    }

    @Override
    public boolean step(long nowTick, Station station, long endTick) throws IOException {
        long wantedTick = exchange.filling ? nowTick : nowTick + leadTicks;
        long dueTick = Math.min(wantedTick, endTick);
        if (lateness != null && leadIsDue && nowTick >= settledTick) {
            sendAndMeasureLateness(nowTick, station, dueTick, lateness);
        } else {
            exchange.sendUpTo(station, dueTick);
        }
        boolean caughtUp = exchange.sentTicks >= dueTick;
        if (exchange.filling) {
            leadIsDue = false;
        } else if (caughtUp || nowTick - resumedTick > LONGEST_START_TICKS) {
            // An end that is overloaded from the start never catches up, and is late all the same.
            leadIsDue = true;
        }
        if (caughtUp) {
            exchange.counters.set(LineEvent.LATE, false);
        }
        fillIfSilent(nowTick);
        aheadTicks = exchange.arrivedTicks() - nowTick;
        detectFollowing(nowTick);
        if (!exchange.filling && caughtUp) {
            dropBacklogOrSlip(nowTick);
        }
        exchange.receiveUpToSent(station);
        return !caughtUp;
    }

    private void sendAndMeasureLateness(long nowTick, Station station, long dueTick, Lateness measured)
            throws IOException {
        long lateTicks = dueTick - exchange.sentTicks;
        boolean laterThanLead = lateTicks > leadTicks;
        if (laterThanLead) {
            exchange.counters.set(LineEvent.LATE, true);
            if (!farEndFollows && exchange.line.keepsLateOctets()) {
                exchange.staleUntilTick = nowTick;
            }
        }
        // Lateness that has been counted here must not be counted again as that of the line's writer.
        exchange.noteLateness(laterThanLead ? 0 : lateTicks, measured, farEndFollows ? Exchange.CANNOT_RUN_DRY : 0);
        int ticks = exchange.sendUpTo(station, dueTick);
        if (ticks > 0) {
            measured.record(lateTicks, ticks);
        }
    }

    /** The far end follows our clock if its octets soon gain more than three quarters of the lead on that clock. */
    private void detectFollowing(long nowTick) {
        mayYetFollow = nowTick - resumedTick < ANSWER_TICKS;
        long gainedTicks = aheadTicks - aheadAtResumeTicks;
        if (mayYetFollow && 4 * gainedTicks > 3L * leadTicks) {
            farEndFollows = true;
        }
    }

    private void fillIfSilent(long nowTick) {
        long missingTicks = Math.min(nowTick, exchange.sentTicks) - exchange.arrivedTicks();
        if (!exchange.filling && nowTick >= settledTick && missingTicks > exchange.spec.patienceTicks()) {
            exchange.beginUnderrun();
        }
        while (exchange.filling && exchange.arrivedTicks() < exchange.sentTicks) {
            exchange.queue.addFill(Exchange.FILL_TICKS, (byte) -1);
        }
    }

    private void dropBacklogOrSlip(long nowTick) {
        TimeslotQueue queue = exchange.queue;
        // A trausim at the far end is ahead by our lead and by its own, which is taken to be the same.
        long surplusTicks = aheadTicks - 2L * leadTicks;
        // The backlog that arrives after an underrun is what the ones have stood in for.
        boolean isBacklog = nowTick - resumedTick < BACKLOG_TICKS && surplusTicks > exchange.spec.patienceTicks();
        if (isBacklog || nowTick < settledTick) {
            queue.drop((int) Math.max(0, surplusTicks) / Exchange.FILL_TICKS * Exchange.FILL_TICKS);
            slips.restart(nowTick);
            return;
        }
        pendingSlips += slips.update(nowTick, aheadTicks);
        while (pendingSlips != 0 && queue.size() > 0) {
            exchange.counters.add(LineEvent.SLIP, 1);
            if (pendingSlips > 0) {
                queue.drop(1);
                pendingSlips--;
            } else {
                queue.repeatOldest();
                pendingSlips++;
            }
        }
    }
}
