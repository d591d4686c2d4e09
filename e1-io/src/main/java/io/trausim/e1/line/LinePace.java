package io.trausim.e1.line;

import io.trausim.e1.Lateness;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Sends by the line's clock: one octet for each that arrives, and the lead ahead of it. The far end takes one octet for
 * each that it gives, so it has run dry once as much as the lead is waiting here.
 */
final class LinePace implements Pace {
    private enum State {
        /** The far end has been given the lead, and what has arrived meanwhile is being answered. */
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
     * The time and the arrivals at the step after the one that sent the lead. A program that has just started can take
     * long to make those octets, and the far end waits for them, so the count starts here.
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

    /** What the last step has left in the queue. */
    private int leftWaitingTicks;
    /** How long we have been held up, less what has been caught up since. */
    private long heldUpTicks;
    /** Whether the threads that read a stream are still bringing in what has piled up. */
    private boolean readerIsCatchingUp;
    /** How much had arrived when the far end got our first octet. It plays our octets that far behind its own. */
    private int skewTicks;

    private @Nullable FirstOctets firstOctets;

    /** The ones that the station is to receive before anything from the queue. */
    private long standInTicks;

    /** The ones that have stood in for the far end since the underrun began. */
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
        if (leftWaitingTicks > 0) {
            heldUpTicks += pauseTicks;
        } else {
            heldUpTicks = Math.max(heldUpTicks, pauseTicks);
        }
        boolean longPause = pauseTicks > Math.max(leadTicks, Exchange.FILL_TICKS);
        boolean backlogKeepsComing = readerIsCatchingUp && queue.size() - leftWaitingTicks > Exchange.CATCH_UP_TICKS;
        readerIsCatchingUp = exchange.line.keepsLateOctets() && (longPause || backlogKeepsComing);
        fillIfSilent(nowTick, pauseTicks);
        boolean more;
        if (hasFarEndStarted()) {
            start(station, endTick);
            more = true;
        } else {
            more = !readerIsCatchingUp && exchangeSome(station, endTick);
        }
        leftWaitingTicks = queue.size();
        return more;
    }

    private void fillIfSilent(long nowTick, long pauseTicks) {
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

    /** Whether the far end is heard for the first time, or has started afresh and so has lost the lead. */
    private boolean hasFarEndStarted() {
        return countOfRestarts() != restarts && queue.size() > 0 && !exchange.counters.isActive(LineEvent.DISCONNECT);
    }

    private long countOfRestarts() {
        return exchange.counters.count(LineEvent.PEER_RESTART) + exchange.counters.count(LineEvent.DISCONNECT);
    }

    /**
     * Gives the far end its lead in one piece. It plays our first octets at once, and would run dry while a program
     * that has just started is still making the rest. Ones answer whatever a restarted far end has lost.
     */
    private void start(Station station, long endTick) throws IOException {
        restarts = countOfRestarts();
        standInTicks = 0;
        skewTicks = queue.size();
        heldUpTicks = 0;
        startedTick = lastStepTick;
        sentBeforeStartTicks = exchange.sentTicks;
        firstOctets = null;
        state = State.STARTING;
        while (exchange.receivedTicks < exchange.sentTicks) {
            exchange.receiveOnes(
                    station, (int) Math.min(exchange.sentTicks - exchange.receivedTicks, Exchange.CATCH_UP_TICKS));
        }
        exchange.noteLateness(0, lateness, skewTicks);
        exchange.sendInOnePiece(station, dueTick(endTick));
    }

    private boolean exchangeSome(Station station, long endTick) throws IOException {
        long lateTicks = updateStateAndMeasureLateness();
        long dueAgoTicks = state == State.ON_TIME ? Math.max(lateTicks, queue.size() - skewTicks) : 0;
        exchange.noteLateness(dueAgoTicks, lateness, skewTicks);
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
                ? exchange.takeFromStation(station, dueTick(endTick))
                : exchange.sendUpTo(station, dueTick(endTick));
        boolean caughtUp = queue.size() + standInTicks == 0 && exchange.sentTicks >= dueTick(endTick);
        if (caughtUp) {
            state = State.ON_TIME;
        }
        exchange.counters.set(LineEvent.LATE, state == State.LATE);
        exchange.counters.set(LineEvent.BURST, state == State.BURST);
        return !caughtUp && ticks + sent > 0;
    }

    private long dueTick(long endTick) {
        return Math.min(exchange.receivedTicks + leadTicks, endTick);
    }

    /** Sees whether the far end has run dry and why, and returns how late we are with the octets that are next. */
    private long updateStateAndMeasureLateness() {
        int waitingTicks = queue.size();
        boolean hasRunDry = waitingTicks >= Math.max(1, leadTicks);
        if (hasRunDry && (state == State.ON_TIME || state == State.BURST)) {
            // A trausim at the far end opens with a burst of its lead, on top of whatever has waited for our next step.
            boolean opening = lastStepTick - startedTick <= Ticks.PER_SECOND;
            int harmlessTicks = opening ? leadTicks : leadTicks / 2;
            boolean heldUp = heldUpTicks > harmlessTicks;
            // A stream is read by a thread of ours, whose delay looks like a burst.
            boolean mayBeReader = exchange.line.keepsLateOctets() && !opening;
            state = heldUp || mayBeReader ? State.LATE : State.BURST;
            exchange.counters.set(state == State.LATE ? LineEvent.LATE : LineEvent.BURST, true);
        }
        if (state == State.STARTING && hasRunDryAtStart()) {
            state = State.LATE;
            exchange.counters.set(LineEvent.LATE, true);
        }
        boolean skipsStale = state == State.RESUMING || (state == State.LATE && exchange.line.keepsLateOctets());
        if (skipsStale) {
            exchange.staleUntilTick = exchange.arrivedTicks() + standInTicks - skewTicks;
        }
        return state == State.LATE ? Math.max(heldUpTicks, waitingTicks) : Math.min(heldUpTicks, waitingTicks);
    }

    /** Whether the far end has played more than it has been given since the start. */
    private boolean hasRunDryAtStart() {
        long givenTicks = exchange.sentTicks - sentBeforeStartTicks;
        if (firstOctets == null) {
            if (givenTicks > 0) {
                firstOctets = new FirstOctets(lastStepTick, exchange.arrivedTicks());
            }
            return false;
        }
        // The far end has played no more than the time that has passed, even if its own octets came in a burst.
        return Math.min(lastStepTick - firstOctets.tick, exchange.arrivedTicks() - firstOctets.arrivedTicks)
                > givenTicks;
    }
}
