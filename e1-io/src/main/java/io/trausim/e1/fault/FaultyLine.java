package io.trausim.e1.fault;

import io.trausim.e1.Episodes;
import io.trausim.e1.Internal;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.util.Arrays;
import java.util.stream.Stream;

/** One direction of a line, with delay and faults that are seeded and so repeatable. */
public final class FaultyLine {
    /** The ways in which the line can harm what passes through it, the gravest first. */
    @Internal
    public enum Harm {
        OUTAGE,
        AIS,
        BURST,
        SLIP,
        BIT_ERRORS
    }

    private final Episodes[] harmed =
            Stream.generate(Episodes::new).limit(Harm.values().length).toArray(Episodes[]::new);
    private final TimeslotQueue inFlight;
    private final BitErrors errors;
    private final BitErrors burstErrors;
    private long passedTicks;
    private long burstTicks;
    private long blankTicks;
    private byte blankOctet;
    private double driftPpm;
    /** The frames that the sender's clock has gained and that have not been slipped yet. */
    private double gainedTicks;

    private int pendingSlips;

    /** Creates a clean line for the timeslots in a mask. What is in flight at first is the idle pattern. */
    public FaultyLine(int mask, int delayTicks, long seed) {
        inFlight = new TimeslotQueue(mask);
        inFlight.addFill(delayTicks, Timeslots.IDLE);
        errors = new BitErrors(seed);
        burstErrors = new BitErrors(~seed);
        burstErrors.setRatio(0.5);
    }

    /** The times at which the line has done a kind of harm, counted at its receiving end. */
    @Internal
    public Episodes episodes(Harm harm) {
        return harmed[harm.ordinal()];
    }

    private void note(Harm harm, long ticks) {
        episodes(harm).add(passedTicks, passedTicks + ticks);
    }

    /** The present delay. */
    public int delayTicks() {
        return inFlight.size();
    }

    public void setBitErrorRatio(double ratio) {
        errors.setRatio(ratio);
    }

    /** Turns the next frames into noise. */
    public void burst(long ticks) {
        burstTicks = ticks;
    }

    /** Cuts the line for a time: zeros arrive. */
    public void outage(long ticks) {
        blankTicks = ticks;
        blankOctet = 0;
    }

    /** Sends the alarm indication signal for a time: ones arrive. */
    public void ais(long ticks) {
        blankTicks = ticks;
        blankOctet = -1;
    }

    /** Repeats this many frames, or drops them if negative. The delay grows or shrinks by as much. */
    public void slip(int ticks) {
        pendingSlips += ticks;
    }

    /** Lets the sender's clock run fast, which drops a frame now and then, or if negative slow, which repeats one. */
    public void setDriftPpm(double ppm) {
        driftPpm = ppm;
    }

    /** Replaces a block that is sent with the block that arrives at the same time. */
    public void pass(Timeslots block) {
        int ticks = block.ticks();
        gainedTicks += ticks * driftPpm / 1e6;
        pendingSlips -= (int) gainedTicks;
        gainedTicks -= (int) gainedTicks;
        if (pendingSlips != 0) {
            note(Harm.SLIP, 1);
        }
        if (inFlight.size() > 0 || pendingSlips != 0) {
            // Only frames in flight can be dropped. With too few of them, the line repeats 20 ms less the slip
            // instead, which moves the phase of TRAU frames in the same way.
            while (inFlight.size() + pendingSlips < 0) {
                pendingSlips += Timeslots.MAX_TICKS;
            }
            inFlight.add(block);
            inFlight.drop(Math.max(0, -pendingSlips));
            for (; pendingSlips > 0; pendingSlips--) {
                inFlight.repeatOldest();
            }
            pendingSlips = 0;
            inFlight.remove(ticks, block);
        }
        if (errors.apply(block, ticks)) {
            note(Harm.BIT_ERRORS, ticks);
        }
        if (burstTicks > 0) {
            burstErrors.apply(block, (int) Math.min(burstTicks, ticks));
            note(Harm.BURST, Math.min(burstTicks, ticks));
            burstTicks -= ticks;
        }
        if (blankTicks > 0) {
            for (int rest = block.mask(); rest != 0; rest &= rest - 1) {
                Arrays.fill(block.octets(Timeslots.first(rest)), 0, (int) Math.min(blankTicks, ticks), blankOctet);
            }
            note(blankOctet == 0 ? Harm.OUTAGE : Harm.AIS, Math.min(blankTicks, ticks));
            blankTicks -= ticks;
        }
        passedTicks += ticks;
    }
}
