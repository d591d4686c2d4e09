package io.trausim.e1.line;

import io.trausim.e1.Lateness;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Follows the line: for each octet that arrives one is sent, the lead ahead of it. The far end takes one octet for each
 * that it gives, so it has run dry once as much as the lead is waiting here.
 */
final class LinePace implements Pace {
    private enum State {
        /** The far end is being given the lead. */
        STARTING,
        ON_TIME,
        /** More than the lead has come at once, though we were there to answer it. */
        BURST,
        /** More than the lead has piled up while we were held up. */
        LATE,
        /** The line is back after an underrun, with ones for all that was lost. */
        RESUMING
    }

    /**
     * How things stood at the step after the far end got the first octets of its lead. Making those can take long in a
     * program that has just started, and the far end waits for them.
     */
    private record FirstOctets(long tick, long arrivedTicks) {}

    private final Exchange exchange;
    private final TimeslotQueue queue;
    private final int leadTicks;
    private final Lateness lateness;

    private State state = State.STARTING;
    private long lastStepTick;
    private long startedTick;
    private long sentBeforeStartTicks;
    private int leftWaitingTicks;
    /** How long we have been held up, less what has been caught up since. */
    private long heldUpTicks;
    /** Whether the threads that read a stream are still bringing in what has piled up. */
    private boolean gathering;
    /** What had arrived when the far end got our first octet, which is how far it plays ours behind its own. */
    private int skewTicks;

    private @Nullable FirstOctets first;

    private long standInTicks;
    private long filledTicks;
    private long restarts = -1;

    LinePace(Exchange exchange) {
        this.exchange = exchange;
        queue = exchange.queue;
        leadTicks = exchange.spec.leadTicks();
        lateness = new Lateness(leadTicks);
        exchange.counters.setLateness(lateness);
        // Nothing is sent while a missing packet is waited for, so that wait comes out of the lead.
        exchange.line.setReorderTicks(leadTicks / 2);
    }

    @Override
    public void onResume(long nowTick) {
        state = State.RESUMING;
    }

    @Override
    public long aheadTicks() {
        return skewTicks;
    }

    @Override
    public boolean step(long nowTick, Station station, long endTick) throws IOException {
        long pauseTicks = nowTick - lastStepTick;
        lastStepTick = nowTick;
        if (!exchange.heard) {
            return false;
        }
        heldUpTicks = leftWaitingTicks > 0 ? heldUpTicks + pauseTicks : Math.max(heldUpTicks, pauseTicks);
        gathering = exchange.line.keepsLateOctets()
                && (pauseTicks > Math.max(leadTicks, Exchange.FILL_TICKS)
                        || (gathering && queue.size() - leftWaitingTicks > Exchange.CATCH_UP_TICKS));
        watchForUnderrun(nowTick, pauseTicks);
        watchForRestart();
        boolean more = !gathering && exchangeSome(station, endTick);
        leftWaitingTicks = queue.size();
        return more;
    }

    private void watchForUnderrun(long nowTick, long pauseTicks) {
        if (!exchange.filling && pauseTicks > Exchange.FILL_TICKS) {
            // While we were not listening, the far end cannot be said to have been silent.
            exchange.lastHeardTick = Math.min(nowTick, exchange.lastHeardTick + pauseTicks);
        }
        long silentTicks = nowTick - exchange.lastHeardTick;
        if (!exchange.filling && queue.size() == 0 && silentTicks > exchange.spec.patienceTicks()) {
            exchange.beginUnderrun();
            filledTicks = 0;
        }
        if (exchange.filling && standInTicks == 0 && filledTicks + Exchange.FILL_TICKS <= silentTicks) {
            standInTicks = Exchange.FILL_TICKS;
            filledTicks += Exchange.FILL_TICKS;
        }
    }

    /** A far end that has started afresh has lost the lead. Ones stand in for as long as the new one lasts. */
    private void watchForRestart() {
        LineCounters counters = exchange.counters;
        long count = counters.count(LineEvent.PEER_RESTART) + counters.count(LineEvent.DISCONNECT);
        if (count != restarts && queue.size() > 0 && !counters.isActive(LineEvent.DISCONNECT)) {
            standInTicks = restarts < 0 ? 0 : leadTicks;
            restarts = count;
            skewTicks = queue.size();
            heldUpTicks = 0;
            startedTick = lastStepTick;
            sentBeforeStartTicks = exchange.sentTicks;
            first = null;
            state = State.STARTING;
        }
    }

    private boolean exchangeSome(Station station, long endTick) throws IOException {
        long lateTicks = judgeTime();
        exchange.noteLateness(
                state == State.ON_TIME ? Math.max(lateTicks, queue.size() - skewTicks) : 0, lateness, skewTicks);
        int ticks = 0;
        if (exchange.sentTicks >= dueTick(endTick)) {
            long waitingTicks = standInTicks > 0 ? standInTicks : queue.size();
            ticks = (int) Math.min(Math.min(waitingTicks, Exchange.CATCH_UP_TICKS), endTick - exchange.receivedTicks);
        }
        if (ticks > 0 && standInTicks > 0) {
            exchange.receiveOnes(station, ticks);
            standInTicks -= ticks;
        } else if (ticks > 0) {
            exchange.receive(station, ticks);
            lateness.record(lateTicks, ticks);
        }
        heldUpTicks = Math.max(0, heldUpTicks - ticks);
        // Without a clock nothing is sent, but time must go on for the timers and the recordings.
        int sent = exchange.filling
                ? exchange.take(station, dueTick(endTick))
                : exchange.sendUpTo(station, dueTick(endTick));
        boolean caughtUp = queue.size() + standInTicks == 0 && exchange.sentTicks >= dueTick(endTick);
        state = caughtUp ? State.ON_TIME : state;
        exchange.counters.set(LineEvent.LATE, state == State.LATE);
        exchange.counters.set(LineEvent.BURST, state == State.BURST);
        return !caughtUp && ticks + sent > 0;
    }

    private long dueTick(long endTick) {
        return Math.min(exchange.receivedTicks + leadTicks, endTick);
    }

    /** Sees whether the far end has run dry and why, and returns how late we are with the octets that are next. */
    private long judgeTime() {
        int waitingTicks = queue.size();
        if (waitingTicks >= Math.max(1, leadTicks) && (state == State.ON_TIME || state == State.BURST)) {
            // A trausim at the far end opens with a burst of its lead, on top of whatever has waited for our next step.
            boolean opening = lastStepTick - startedTick <= Ticks.PER_SECOND;
            boolean heldUp = heldUpTicks > (opening ? leadTicks : leadTicks / 2);
            // A stream is read by a thread of ours, whose delay looks like a burst.
            boolean mayBeReader = exchange.line.keepsLateOctets() && !opening;
            state = heldUp || mayBeReader ? State.LATE : State.BURST;
            exchange.counters.set(state == State.LATE ? LineEvent.LATE : LineEvent.BURST, true);
        }
        if (state == State.STARTING && hasRunDryAtStart()) {
            state = State.LATE;
            exchange.counters.set(LineEvent.LATE, true);
        }
        boolean discards = state == State.RESUMING || (state == State.LATE && exchange.line.keepsLateOctets());
        if (discards) {
            exchange.staleUntilTick = exchange.arrivedTicks() + standInTicks - skewTicks;
        }
        return state == State.LATE ? Math.max(heldUpTicks, waitingTicks) : Math.min(heldUpTicks, waitingTicks);
    }

    /** Until the far end has the whole lead, a shorter pause lets it run dry. */
    private boolean hasRunDryAtStart() {
        long givenTicks = exchange.sentTicks - sentBeforeStartTicks;
        if (first == null) {
            first = givenTicks == 0 ? null : new FirstOctets(lastStepTick, exchange.arrivedTicks());
            return false;
        }
        // It has played no more than the time that has passed, even if its own octets came in a burst.
        return Math.min(lastStepTick - first.tick, exchange.arrivedTicks() - first.arrivedTicks) > givenTicks;
    }
}
