package io.trausim.speech.capture;

import io.trausim.frame.Frame;
import java.util.List;

/**
 * Gives each piece of a stream its time. Timestamps are exact but may jump or stand still; arrival times do neither,
 * but jitter. So the timestamps are followed for as long as the arrivals bear them out.
 */
final class Timeline {
    private static final int TICKS_PER_SECOND = 8000;
    /** Timestamps and arrivals may differ by this much, for good, before the arrivals are believed. */
    private static final int DISAGREEMENT_TICKS = TICKS_PER_SECOND / 5;
    /** A time from the arrivals that is this near to the end of the piece before is taken to follow on. */
    private static final int JITTER_TICKS = 400;

    private static final int USUAL_STEP_TICKS = TICKS_PER_SECOND / 4;
    private static final int LONGEST_UNCONFIRMED_GAP_TICKS = 60 * TICKS_PER_SECOND;
    private static final long MOST_GAP_TICKS = 3600L * TICKS_PER_SECOND;
    private static final int MOST_NUMBERED_GAP = 50;

    /** A delay of the network is over within this many pieces. One that lasts is a pause. */
    private static final int LONGEST_DELAY_PIECES = 250;

    /** It takes this many later pieces to show that a delay of under a second lasts. */
    private static final int PIECES_TO_PROVE_DELAY = 10;
    /** How fast two clocks may drift apart, as a share. */
    private static final double DRIFT = 0.002;

    private final List<Piece> pieces;
    private final Repairs repairs;
    private final Stamps stamps;
    private final boolean arrivalsAreReal;

    private int last = -1;
    private long lastStartTick;
    private long endTick;
    private int lastTicks;
    /** The least by which arrivals have lately been behind their times: the network's own delay. */
    private double delayTicks;
    /** The pieces up to this one have been held up, and say nothing by their arrival. */
    private int burstEnd;

    private long longGapsTicks;

    Timeline(List<Piece> pieces, Repairs repairs) {
        this.pieces = pieces;
        this.repairs = repairs;
        stamps = new Stamps(pieces, repairs);
        arrivalsAreReal = areArrivalsReal();
    }

    /** A capture that was made from text, or replayed at speed, has times that mean nothing. */
    private boolean areArrivalsReal() {
        double stamped = 0;
        double arrived = 0;
        for (int i = 1; i < pieces.size(); i++) {
            double step = stampedTicks(i - 1, i);
            if (step >= 0 && step <= USUAL_STEP_TICKS) {
                stamped += step == 0 ? Frame.TICKS : step;
                arrived += Math.max(0, Math.min(arrivedTicks(i - 1, i), TICKS_PER_SECOND));
            }
        }
        return arrived > stamped / 5 && arrived < stamped * 9;
    }

    private double stampedTicks(int from, int to) {
        return stamps.between(from, to);
    }

    private long arrivedTicks(int from, int to) {
        return packet(to).arrivalTick() - packet(from).arrivalTick();
    }

    private Packet packet(int index) {
        return pieces.get(index).packet();
    }

    /** The end of what has been placed. */
    long endTick() {
        return endTick;
    }

    /** When a piece starts. That may be before {@link #endTick}, if it says again what others have said. */
    long propose(int index) {
        if (last < 0) {
            return 0;
        }
        double stamped = stampedTicks(last, index);
        boolean sameSource = packet(index).ssrc() == packet(last).ssrc();
        // Some gateways stamp packets with their own clock, which wavers.
        boolean followsOn = PacketOrder.step(packet(last), packet(index)) == 1
                && stamped >= lastTicks
                && stamped < lastTicks + 0.75 * Math.min(lastTicks, Frame.TICKS);
        long stampedTick = lastStartTick + (followsOn ? lastTicks : Math.round(stamped));
        if (!arrivalsAreReal) {
            boolean jumps = stamped > LONGEST_UNCONFIRMED_GAP_TICKS || stamped < -TICKS_PER_SECOND;
            if (jumps && sameSource) {
                repairs.add(Repairs.Kind.TIMESTAMP_JUMP);
            }
            return jumps || !sameSource ? endTick : stampedTick;
        }
        double lateTicks = lateness(index, stampedTick);
        boolean jumpsAhead = lateTicks < -DISAGREEMENT_TICKS && stampedTick - endTick > DISAGREEMENT_TICKS;
        boolean fallsBehind = isLastingDelay(index, lateTicks);
        if (sameSource && !jumpsAhead && !fallsBehind) {
            return stampedTick;
        }
        if (sameSource) {
            repairs.add(fallsBehind && stamped >= 0 ? Repairs.Kind.HOLD : Repairs.Kind.TIMESTAMP_JUMP);
        }
        return byArrival(index);
    }

    /** Whether a piece came late by more than the network can explain, as the pieces after it do not catch up. */
    private boolean isLastingDelay(int index, double lateTicks) {
        boolean canBeProven = index + PIECES_TO_PROVE_DELAY < pieces.size() || lateTicks > TICKS_PER_SECOND;
        if (lateTicks <= DISAGREEMENT_TICKS || !canBeProven || index <= burstEnd) {
            return false;
        }
        return lateTicks - caughtUpTicks(index) > DISAGREEMENT_TICKS;
    }

    /** When a piece starts whose timestamp points into the past although its speech is new. */
    long proposeWithoutTimestamp(int index) {
        repairs.add(Repairs.Kind.TIMESTAMP_STALL);
        int step = PacketOrder.step(packet(last), packet(index));
        long byNumber = endTick + (step > 1 && step <= MOST_NUMBERED_GAP ? (long) (step - 1) * lastTicks : 0);
        return arrivalsAreReal && index > burstEnd ? Math.max(byNumber, byArrival(index)) : byNumber;
    }

    private double lateness(int index, long startTick) {
        return (double) (packet(index).arrivalTick() - startTick) - delayTicks;
    }

    private long byArrival(int index) {
        double pauseTicks = lateness(index, endTick);
        if (pauseTicks > JITTER_TICKS) {
            pauseTicks -= caughtUpTicks(index);
        }
        return endTick + (pauseTicks > JITTER_TICKS ? Math.round(pauseTicks) : 0);
    }

    /** How much of a piece's lateness those behind it make up for, by coming faster than they were spoken. */
    private double caughtUpTicks(int index) {
        double mostGained = 0;
        double gained = 0;
        burstEnd = index;
        for (int at = index; at + 1 < Math.min(pieces.size(), index + LONGEST_DELAY_PIECES); at++) {
            double stamped = stampedTicks(at, at + 1);
            if (stamped < 0 || stamped > USUAL_STEP_TICKS) {
                break;
            }
            gained += (stamped == 0 ? lastTicks : stamped) - (double) arrivedTicks(at, at + 1);
            if (gained > mostGained) {
                burstEnd = at + 1;
                mostGained = gained;
            }
        }
        return mostGained;
    }

    /** Places a piece, on a grid of some ticks, and returns when it starts. */
    long place(int index, long proposedTick, int ticks, int gridTicks) {
        long gapTicks = Math.max(0, proposedTick - endTick);
        // One wrong time must not fill a disk, so the pauses of over a second may add up to an hour at most.
        long allowedTicks = Math.min(gapTicks, Math.max(TICKS_PER_SECOND, MOST_GAP_TICKS - longGapsTicks));
        if (allowedTicks < gapTicks) {
            repairs.add(Repairs.Kind.GAP_SHORTENED);
        }
        if (allowedTicks > TICKS_PER_SECOND) {
            longGapsTicks += allowedTicks;
        }
        long startTick = Math.floorDiv(proposedTick - (gapTicks - allowedTicks) + gridTicks / 2, gridTicks) * gridTicks;
        double delay = (double) (packet(index).arrivalTick() - startTick);
        delayTicks = last < 0 || allowedTicks < gapTicks
                ? delay
                : Math.min(delay, delayTicks + DRIFT * (double) Math.max(0, startTick - lastStartTick));
        last = index;
        lastStartTick = startTick;
        lastTicks = ticks;
        endTick = Math.max(endTick, startTick + ticks);
        return startTick;
    }
}
