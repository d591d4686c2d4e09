package io.trausim.e1.g704;

import io.trausim.e1.FrameCollector;
import io.trausim.e1.Internal;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;

/**
 * Finds E1 frames in a bit stream by their TS0 (G.706 4.1). For every frame's worth of input one frame comes out, all
 * ones while there is no alignment, so that time is kept.
 */
public final class Deframer {
    private static final int BAD_FAS_TO_LOSE = 3;
    /** An alignment that does not last this many frames was found in payload by chance, so its end raises no LOF. */
    private static final int TRUSTED_FRAMES = 16;
    /** By G.775, AIS is at most this many zeros in each of two periods of 512 bits. */
    private static final int AIS_ZEROS = 2;

    private static final int PERIOD_FRAMES = 2;

    private static final byte[] ONE_OCTET = {-1};

    private final FrameCollector out;
    private final LineCounters counters;
    private final Crc4Mode mode;
    private final int frameOctets;
    private final int frameBits;
    private final int searchStepBits;
    private final Multiframe multiframe;
    private final byte[] buffer = new byte[8192];
    private final byte[] shifted = new byte[Timeslots.COUNT];
    private int size;
    private int positionBit;
    /** The bits passed over by the search for which no frame of ones has come out yet. */
    private int skippedBits;

    private boolean aligned;
    private boolean hasBeenTrusted;
    private long alignedFrames;
    private int concealedFrames;
    private int badFasInRow;
    private int alarmFrames;
    /**
     * Whether the A bit counts as a remote alarm yet. A far end sets it until it first hears us, so it counts only once
     * it has been clear, or after a second.
     */
    private boolean countsRemoteAlarm;

    private int periodZeros;
    private int periodFrames;
    private int periodsOfOnes;
    private long periodsOfZeros;

    /**
     * Creates a deframer for frames of TS0 and the queue's timeslots.
     *
     * @param octetAligned whether frames can start only with an octet, as on a serial port
     */
    public Deframer(TimeslotQueue queue, Crc4Mode mode, boolean octetAligned, LineCounters counters) {
        this.counters = counters;
        this.mode = queue.mask() == Timeslots.ALL ? mode : Crc4Mode.OFF;
        out = new FrameCollector(queue);
        frameOctets = 1 + Integer.bitCount(queue.mask());
        frameBits = 8 * frameOctets;
        searchStepBits = octetAligned ? 8 : 1;
        multiframe = new Multiframe(counters, out);
    }

    /** Whether some octets hold at least 16 E1 frames in a row and go on in alignment to their end. */
    public static boolean isFramed(byte[] octets, boolean lsbFirst) {
        byte[] copy = octets.clone();
        if (lsbFirst) {
            Timeslots.reverseBits(copy, 0, copy.length);
        }
        Deframer deframer = new Deframer(new TimeslotQueue(Timeslots.ALL), Crc4Mode.OFF, false, new LineCounters());
        deframer.feed(copy, 0, copy.length);
        return deframer.aligned && deframer.alignedFrames > TRUSTED_FRAMES;
    }

    /**
     * Raises LOF from the start of the input, unless the frames have been found. A recording should have frames at
     * once. A live line need not, as its far end may not have started yet.
     */
    @Internal
    public void requireAlignment() {
        if (!hasBeenTrusted) {
            counters.set(LineEvent.LOF, true, Ticks.FAR_PAST);
        }
    }

    public boolean isAligned() {
        return aligned;
    }

    /** Whether the CRC-4 multiframe has been found. */
    public boolean hasCrc4() {
        return aligned && multiframe.isAligned();
    }

    int nextEBit() {
        return aligned ? multiframe.nextEBit() : 0;
    }

    /** Takes the next octets. What they complete is in the queue after {@link #flush}. */
    public void feed(byte[] octets, int offset, int count) {
        for (int done = 0; done < count; ) {
            int step = Math.min(count - done, buffer.length - 1 - size);
            System.arraycopy(octets, offset + done, buffer, size, step);
            size += step;
            done += step;
            while (positionBit + bitsNeeded() <= 8 * size) {
                if (aligned) {
                    takeAlignedFrame();
                } else {
                    search();
                }
            }
            int used = positionBit / 8;
            System.arraycopy(buffer, used, buffer, 0, size - used);
            size -= used;
            positionBit -= 8 * used;
        }
    }

    /** The search tries one frame's worth of places, and looks two frames ahead from each. */
    private int bitsNeeded() {
        return aligned ? frameBits : 3 * frameBits + 8;
    }

    /** Takes ones for octets that a packet network has lost. That says nothing about the E1, so it raises no alarm. */
    public void conceal(int count) {
        concealedFrames = count / frameOctets + 2;
        for (int done = 0; done < count; done++) {
            feed(ONE_OCTET, 0, 1);
        }
    }

    /** How many frames come before the next one that is found: those in the queue, and those not yet flushed. */
    @Internal
    public int ticksAhead() {
        return out.ticksAhead();
    }

    public void flush() {
        out.flush();
    }

    private void setAlarm(LineEvent alarm, boolean on) {
        counters.set(alarm, on, out.ticksAhead());
    }

    private int octetAt(int bit) {
        return ((buffer[bit >>> 3] & 0xFF) << 8 | (buffer[(bit >>> 3) + 1] & 0xFF)) >>> (8 - (bit & 7)) & 0xFF;
    }

    private void search() {
        if (concealedFrames > 0) {
            concealedFrames--;
        } else {
            checkForAisAndLos();
        }
        for (int end = positionBit + frameBits; positionBit < end; skip()) {
            if (showsAlignmentAt(positionBit)) {
                aligned = true;
                alignedFrames = 0;
                badFasInRow = 0;
                alarmFrames = 0;
                multiframe.restart();
                return;
            }
        }
    }

    /** Whether the FAS is at a bit, absent one frame later, and there again in the frame after that. */
    private boolean showsAlignmentAt(int bit) {
        return isFas(octetAt(bit))
                && (octetAt(bit + frameBits) & Framer.NFAS_BIT) != 0
                && isFas(octetAt(bit + 2 * frameBits));
    }

    private static boolean isFas(int octet) {
        return (octet & 0x7F) == Framer.FAS;
    }

    private void skip() {
        positionBit += searchStepBits;
        skippedBits += searchStepBits;
        if (skippedBits >= frameBits) {
            skippedBits -= frameBits;
            out.addOnes(1);
        }
    }

    /** Looks at one frame's worth of the bits that are being searched, for AIS and for the loss of the signal. */
    private void checkForAisAndLos() {
        for (int i = 0; i < frameOctets; i++) {
            periodZeros += 8 - Integer.bitCount(octetAt(positionBit + 8 * i));
        }
        if (++periodFrames < PERIOD_FRAMES) {
            return;
        }
        if (periodZeros <= AIS_ZEROS) {
            periodsOfOnes = Math.min(periodsOfOnes + 1, 2);
        } else {
            periodsOfOnes = Math.max(periodsOfOnes - 1, 0);
        }
        if (periodsOfOnes != 1) {
            setAlarm(LineEvent.AIS, periodsOfOnes == 2);
        }
        periodsOfZeros = periodZeros == PERIOD_FRAMES * frameBits ? periodsOfZeros + 1 : 0;
        setAlarm(LineEvent.LOS, periodsOfZeros >= 2);
        periodFrames = 0;
        periodZeros = 0;
    }

    private void takeAlignedFrame() {
        int first = octetAt(positionBit);
        boolean hasFas = alignedFrames % 2 == 0;
        if (concealedFrames > 0) {
            concealedFrames--;
            multiframe.skipNextChecks();
        } else if (hasFas) {
            badFasInRow = isFas(first) ? 0 : badFasInRow + 1;
        } else if (badFasInRow == 0 && alignedFrames > TRUSTED_FRAMES) {
            alarmFrames = (first & Framer.A_BIT) != 0 ? Math.min(alarmFrames + 1, 3) : 0;
            setAlarm(LineEvent.REMOTE_ALARM, alarmFrames == 3 && countsRemoteAlarm);
            if (alarmFrames == 0 || alignedFrames > Ticks.PER_SECOND) {
                countsRemoteAlarm = true;
            }
        }
        if (badFasInRow == BAD_FAS_TO_LOSE || multiframe.showsFalseAlignment(mode)) {
            aligned = false;
            setAlarm(LineEvent.LOF, alignedFrames > TRUSTED_FRAMES || counters.isActive(LineEvent.LOF));
            skip();
            return;
        }
        if (++alignedFrames == TRUSTED_FRAMES) {
            hasBeenTrusted = true;
            periodsOfOnes = 0;
            periodsOfZeros = 0;
            setAlarm(LineEvent.AIS, false);
            setAlarm(LineEvent.LOS, false);
        }
        if (alignedFrames > TRUSTED_FRAMES && (mode != Crc4Mode.ON || multiframe.isAligned())) {
            setAlarm(LineEvent.LOF, false);
        }
        deliver(hasFas);
    }

    private void deliver(boolean hasFas) {
        byte[] frame = buffer;
        int offset = positionBit / 8;
        if (positionBit % 8 != 0) {
            for (int i = 0; i < frameOctets; i++) {
                shifted[i] = (byte) octetAt(positionBit + 8 * i);
            }
            frame = shifted;
            offset = 0;
        }
        if (mode != Crc4Mode.OFF) {
            multiframe.add(frame, offset, hasFas);
        }
        if (mode == Crc4Mode.ON && !multiframe.isAligned()) {
            out.addOnes(1);
        } else {
            out.add(frame, offset + 1);
        }
        positionBit += frameBits;
    }
}
