package io.trausim.analyzer.content;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Place;
import io.trausim.e1.Interval;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks at a sub-channel that is busy with nothing known, for the outline of TRAU frames behind a stuck or inverted
 * bit.
 *
 * <p>A frame of 16 kbit/s takes two bits of each octet, so each of the two lanes has 160 of its bits. Both lanes open
 * with eight zeros. One of them has all the ones of the sync pattern, which there come in every eighth place.
 */
final class BitFaultWatch {
    private static final int HEADER_TICKS = 8;
    private static final int PERIODS = 2;

    /** The frames may start anywhere in the first period, and a word is read from any tick of the last. */
    private static final int WINDOW_TICKS = (PERIODS + 1) * Frame.TICKS + 2 * Long.SIZE;

    /** Chance can give the outline once, but not in look after look. */
    private static final int LOOKS_TO_BELIEVE = 3;

    private static final int MOST_FAULTS = 100;
    private static final int NOT_FOUND = -1;

    /**
     * What one look has shown.
     *
     * @param phaseTicks where in the 20 ms the frames start, if no sync pattern vouches for them; or else 0
     */
    private record Diagnosis(BitFault.Kind kind, int octetMask, long phaseTicks) {}

    private final RecentOctets recent;
    private final Place place;
    private final long trackStartTick;
    private final int firstMask;
    private final List<BitFault> faults = new ArrayList<>(0);
    private @Nullable Diagnosis latest;
    private long sinceTick;
    private int looks;

    BitFaultWatch(RecentOctets recent, Place place, long trackStartTick) {
        this.recent = recent;
        this.place = place;
        this.trackStartTick = trackStartTick;
        firstMask = 0x80 >>> requireNonNull(place.channel()).firstBit();
    }

    /** Takes the time since the last look, in which some bits of the timeslot were busy with nothing known. */
    void look(int busyBits, int takenBits, boolean isAudio, long fromTick, long toTick) {
        int ownBits = firstMask | firstMask >>> 1;
        boolean isWorthIt = (busyBits & ownBits) != 0 && (takenBits & ownBits) == 0 && toTick >= WINDOW_TICKS;
        Diagnosis diagnosis = isWorthIt ? diagnose(busyBits, isAudio, toTick - WINDOW_TICKS) : null;
        if (diagnosis == null || !diagnosis.equals(latest)) {
            latest = diagnosis;
            sinceTick = fromTick;
            looks = 0;
        }
        if (diagnosis == null || ++looks < LOOKS_TO_BELIEVE) {
            return;
        }
        if (looks > LOOKS_TO_BELIEVE || faults.size() == MOST_FAULTS) {
            faults.remove(faults.size() - 1);
        }
        Interval time = new Interval(trackStartTick + sinceTick, trackStartTick + toTick);
        faults.add(new BitFault(place, time, diagnosis.kind, diagnosis.octetMask));
    }

    List<BitFault> faults() {
        return faults;
    }

    private @Nullable Diagnosis diagnose(int busyBits, boolean isAudio, long startTick) {
        int ownBits = firstMask | firstMask >>> 1;
        int steadyMask = ownBits & ~busyBits;
        for (int syncMask = firstMask; (syncMask & ownBits) != 0; syncMask >>>= 1) {
            for (int invertedMask = 0; invertedMask <= syncMask; invertedMask += syncMask) {
                long frameTick = findHeader(startTick, syncMask, invertedMask != 0, true);
                if (frameTick != NOT_FOUND) {
                    return steadyMask != 0
                            ? stuck(steadyMask, frameTick, 0)
                            : inverted(ownBits ^ syncMask, invertedMask, frameTick);
                }
            }
        }
        // If the lane with the ones is stuck, only the headers are left, and the sign of a low tone has those too.
        if (steadyMask == 0 || isAudio) {
            return null;
        }
        long frameTick = findHeader(startTick, ownBits ^ steadyMask, false, false);
        if (frameTick == NOT_FOUND || repeatsWithinFrame(ownBits ^ steadyMask, frameTick)) {
            return null;
        }
        return stuck(steadyMask, frameTick, frameTick % Frame.TICKS);
    }

    /** The multiframe of channel-associated signalling, and a steady tone, have such a header many times in 20 ms. */
    private boolean repeatsWithinFrame(int mask, long frameTick) {
        return IntStream.of(Frame.TICKS / 2, Frame.TICKS / 5)
                .anyMatch(periodTicks -> recent.lane(mask, frameTick) == recent.lane(mask, frameTick + periodTicks));
    }

    private Diagnosis stuck(int mask, long tick, long phaseTicks) {
        boolean atOne = Long.bitCount(recent.lane(mask, tick)) > Long.SIZE / 2;
        return new Diagnosis(atOne ? BitFault.Kind.STUCK_AT_1 : BitFault.Kind.STUCK_AT_0, mask, phaseTicks);
    }

    /** The other lane's header may start a tick later, so only its last seven places are sure. */
    private @Nullable Diagnosis inverted(int otherMask, int invertedMask, long frameTick) {
        long header = recent.lane(otherMask, frameTick + 1) & 0x7F;
        if (header == 0x7F) {
            return new Diagnosis(BitFault.Kind.INVERTED, invertedMask | otherMask, 0);
        }
        return header == 0 && invertedMask != 0 ? new Diagnosis(BitFault.Kind.INVERTED, invertedMask, 0) : null;
    }

    /** The start of frames in a lane that has the ones of the sync pattern, or in one that plainly lacks them. */
    private long findHeader(long startTick, int mask, boolean inverted, boolean withSyncOnes) {
        long flip = inverted ? -1 : 0;
        for (int base = 0; base < Frame.TICKS; base += Long.SIZE - HEADER_TICKS) {
            long bits = recent.lane(mask, startTick + base) ^ flip;
            long starts = bits & -1L >>> HEADER_TICKS;
            for (int place = 1; place <= HEADER_TICKS; place++) {
                starts &= ~bits >>> place;
            }
            for (; starts != 0; starts &= starts - 1) {
                // A header follows the T-bits of the frame before, which are ones.
                long tick = startTick + base + Long.numberOfTrailingZeros(starts) + 1;
                if (recurs(tick, mask, flip, withSyncOnes)) {
                    return tick;
                }
            }
        }
        return NOT_FOUND;
    }

    private boolean recurs(long frameTick, int mask, long flip, boolean withSyncOnes) {
        int ones = 0;
        int onesAtEvenPlaces = 0;
        for (int period = 0; period < PERIODS; period++) {
            long tick = frameTick + (long) period * Frame.TICKS;
            if (((recent.lane(mask, tick + Frame.TICKS - 1) ^ flip) & 0x1FF) != 1) {
                return false;
            }
            for (int place = 1; place < Frame.TICKS / HEADER_TICKS; place++) {
                boolean isOne = ((recent.at(tick + (long) place * HEADER_TICKS) ^ flip) & mask) != 0;
                if (isOne) {
                    ones++;
                }
                if (isOne && place >= 6 && place % 2 == 0) {
                    onesAtEvenPlaces++;
                }
            }
        }
        // Every frame of 8 kbit/s that has a header has ones in the even places from the sixth on.
        return withSyncOnes ? ones == PERIODS * 19 : onesAtEvenPlaces < PERIODS * 7 - 1;
    }
}
