package io.trausim.e1.line;

import io.trausim.e1.Lateness;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Sends by our own clock, the count of nanoseconds since the start, which has no cumulative drift. It runs the lead
 * ahead of that only while the far end is heard: one that is not listening yet would miss the lead.
 */
final class InternalPace implements Pace {
    /** By then a far end that follows our clock has answered the lead. */
    private static final int ANSWER_TICKS = Ticks.PER_SECOND;

    /** The time that it has to send the lead, once the far end is heard. */
    private static final int LONGEST_START_TICKS = Ticks.PER_SECOND / 5;

    private final Exchange exchange;
    private final int leadTicks;
    private final @Nullable Lateness lateness;
    private final SlipDetector slips = new SlipDetector();

    private boolean leading;
    /** Whether the far end has answered the lead at once, as one with a clock of its own cannot. */
    private boolean farEndFollows;

    private boolean mayYetFollow;
    private long resumedTick;
    private long aheadAtResumeTicks;
    private long aheadTicks;
    private long settledTick;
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
        return aheadTicks - (farEndFollows || mayYetFollow ? leadTicks : 0);
    }

    @Override
    public boolean step(long nowTick, Station station, long endTick) throws IOException {
        long dueTick = Math.min(nowTick + (exchange.filling ? 0 : leadTicks), endTick);
        long lateTicks = dueTick - exchange.sentTicks;
        boolean judged = leading && nowTick >= settledTick;
        if (lateness != null && judged && lateTicks > leadTicks) {
            exchange.counters.set(LineEvent.LATE, true);
            if (!farEndFollows && exchange.line.keepsLateOctets()) {
                exchange.staleUntilTick = nowTick;
            }
        }
        if (lateness != null && judged) {
            exchange.noteLateness(lateTicks > leadTicks ? 0 : lateTicks, lateness, farEndFollows ? -1 : 0);
        }
        int ticks = exchange.sendUpTo(station, dueTick);
        if (lateness != null && judged && ticks > 0) {
            lateness.record(lateTicks, ticks);
        }
        boolean caughtUp = exchange.sentTicks >= dueTick;
        // An end that is overloaded from the start never catches up, and is late all the same.
        leading = !exchange.filling && (leading || caughtUp || nowTick - resumedTick > LONGEST_START_TICKS);
        if (caughtUp) {
            exchange.counters.set(LineEvent.LATE, false);
        }
        fillIfSilent(nowTick);
        aheadTicks = exchange.arrivedTicks() - nowTick;
        mayYetFollow = nowTick - resumedTick < ANSWER_TICKS;
        farEndFollows |= mayYetFollow && 4 * (aheadTicks - aheadAtResumeTicks) > 3L * leadTicks;
        if (!exchange.filling && caughtUp) {
            regulate(nowTick);
        }
        exchange.receiveUpToSent(station);
        return !caughtUp;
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

    private void regulate(long nowTick) {
        TimeslotQueue queue = exchange.queue;
        // A trausim at the far end is ahead by our lead and by its own, which is taken to be the same.
        long surplusTicks = aheadTicks - 2L * leadTicks;
        // What arrives in a rush after an underrun is what the ones have stood in for.
        boolean rush = nowTick - resumedTick < Ticks.PER_SECOND && surplusTicks > exchange.spec.patienceTicks();
        if (rush || nowTick < settledTick) {
            queue.drop((int) Math.max(0, surplusTicks) / Exchange.FILL_TICKS * Exchange.FILL_TICKS);
            slips.restart(nowTick);
            return;
        }
        pendingSlips += slips.update(nowTick, aheadTicks);
        for (; pendingSlips != 0 && queue.size() > 0; pendingSlips -= Integer.signum(pendingSlips)) {
            exchange.counters.add(LineEvent.SLIP, 1);
            if (pendingSlips > 0) {
                queue.drop(1);
            } else {
                queue.repeatOldest();
            }
        }
    }
}
