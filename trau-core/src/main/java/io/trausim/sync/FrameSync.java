package io.trausim.sync;

import io.trausim.align.TimeAlignment;
import io.trausim.bits.Bits;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.Rate;
import io.trausim.frame.SyncPattern;
import io.trausim.internal.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Finds TRAU frames in a sub-channel's bits, at any offset and fed in pieces of any size (TS 48.060 6.8).
 *
 * <p>Sync is gained on a flawless pattern that lies wholly within the input. A frame that is not where it was due is
 * looked for from 1 ms earlier to a frame later, so time alignment loses none. Sync is lost after three bad frames in a
 * row. An instance serves one thread.
 */
public final class FrameSync {
    private static final int BAD_FRAMES_TO_LOSE = 3;
    private static final int FRAME_WORDS = Frame.BITS_16K / 64;
    private static final int RING_WORDS = 64;
    private static final int SLICE_WORDS = 32;
    /** The starts tried with one word; its other 16 bits complete their runs of zeros. */
    private static final int SEARCH_STRIDE = 48;

    private static final int FRAMES_PER_BACKGROUND_CHECK = 4;
    private static final long NONE = -1;

    /** With no more wrong sync bits than this, an E-TRAU frame is where it was due. */
    private static final int EXTENDED_TOLERANCE = 3;

    /** C8..C13, which are ones in an E-TRAU frame and seldom in data that imitates one. */
    private static final int EXTENDED_SPARE_OFFSET = 24;

    private static final int EXTENDED_SPARE_ONES = 0b11_1111;
    private static final int EXTENDED_CODE = 0b1_1111;

    /** Reads the shifts that frames announce. Most receivers never need it, and there may be thousands of them. */
    private static final class Announcements {
        private final FrameDecoder decoder = new FrameDecoder(Direction.DOWNLINK);
        private final FrameFields fields = new FrameFields();

        int ticksOf(Frame frame) {
            return TimeAlignment.ticks(decoder.decode(frame, fields));
        }
    }

    private final SyncListener listener;
    private final int frameBits;
    /** The zeros that open every pattern that is searched for. */
    private final int headerZeros;

    private final long[] ring = new long[RING_WORDS];
    private final Frame frame = new Frame();
    private @Nullable Announcements announcements;

    private @Nullable Mode740Search mode740;
    private SyncPattern pattern;
    private long endBit;
    /** In sync, where the next frame is due; otherwise the first start not yet ruled out. */
    private long nextBit;

    private long knownAtBit;
    private long backgroundCheckBit;
    private @Nullable Background background;
    private boolean inSync;
    private boolean finishing;

    /** Whether the loaded frame is known to have the current pattern, without a flaw. */
    private boolean fitsPattern;

    private int badFrames;

    /** Whether the last frame with a whole header was an E-TRAU frame, whose data can imitate any header. */
    private boolean extended;

    /** Creates a receiver for a sub-channel of 8 or 16 kbit/s. */
    public FrameSync(int rateKbps, SyncListener listener) {
        if (rateKbps != 8 && rateKbps != 16) {
            throw new IllegalArgumentException("frames are found at 8 or 16 kbit/s, not " + rateKbps);
        }
        this.listener = listener;
        pattern = Rate.of(rateKbps) == Rate.KBPS_8 ? SyncPattern.STANDARD_8K : SyncPattern.STANDARD_16K;
        frameBits = pattern.frameBits();
        headerZeros = rateKbps;
        frame.setBitCount(frameBits);
    }

    /**
     * Has it gain sync on AMR 7.40 at 8 kbit/s too, as a witness should and a real receiver cannot. That takes a tenth
     * of a second.
     */
    @Internal
    public void searchMode740() {
        mode740 = new Mode740Search(this::wordAt);
    }

    /** Whether frames are being followed. */
    public boolean isInSync() {
        return inSync;
    }

    /** Takes the next bits, the first in the top of word 0. */
    public void feed(long[] words, int bitCount) {
        for (int done = 0; done < bitCount; done += 64 * SLICE_WORDS) {
            append(words, done >>> 6, Math.min(bitCount - done, 64 * SLICE_WORDS));
            run();
        }
    }

    /** Passes over bits that the caller knows to hold no frames at this rate. */
    public void skip(long bitCount) {
        endBit += bitCount;
        nextBit = endBit;
        backgroundCheckBit = endBit;
        inSync = false;
    }

    /** Ends the input, and delivers a last frame that was waiting for the bits after it. */
    public void finish() {
        finishing = true;
        run();
    }

    private void append(long[] words, int firstWord, int bitCount) {
        int index = (int) (endBit >>> 6);
        int shift = (int) endBit & 63;
        long carry = ring[index & (RING_WORDS - 1)] & ~(-1L >>> shift);
        int wordCount = (bitCount + 63) >>> 6;
        for (int i = 0; i < wordCount; i++) {
            long word = words[firstWord + i];
            ring[(index + i) & (RING_WORDS - 1)] = carry | (word >>> shift);
            carry = word << 1 << (63 - shift);
        }
        ring[(index + wordCount) & (RING_WORDS - 1)] = carry;
        endBit += bitCount;
    }

    private void run() {
        boolean progress = true;
        while (progress) {
            progress = inSync ? follow() : hunt();
        }
    }

    private boolean follow() {
        if (nextBit + frameBits > endBit && !finishing) {
            return false;
        }
        if (nextBit + frameBits <= endBit && errorsAt(nextBit) == 0) {
            badFrames = 0;
            deliver(nextBit, nextBit + frameBits);
            return true;
        }
        return recover();
    }

    /** The frame is not flawless where it was due: it has moved, is damaged, or is gone. */
    private boolean recover() {
        long windowEnd = nextBit + frameBits;
        long limit = Math.min(windowEnd, endBit - frameBits + 1);
        long announced = nextBit + (badFrames == 0 ? announcedBits(nextBit - frameBits) : 0);
        long found = extended ? searchBesideData(limit) : search(nextBit - headerZeros, limit);
        boolean announcedIsFirst = announced < limit && (found == NONE || announced < found);
        if (announcedIsFirst && errorsAt(announced) == 0) {
            found = announced;
        }
        if (found == NONE && limit < windowEnd && !(finishing && nextBit < limit)) {
            return false;
        }
        // A gap is made of ones. Other bits before a late frame are what is left of a frame that a slip cut short.
        if (found != NONE && (found - nextBit < frameBits / 2 || Long.bitCount(~wordAt(nextBit)) < headerZeros / 2)) {
            badFrames = 0;
            load(found);
            deliver(found, Math.max(found, nextBit) + frameBits);
            return true;
        }
        // Only something like a frame shows that the move was made. An uplink's order announces none.
        boolean moved = announced < limit && errorsAt(announced) < errorsAt(nextBit) && isLikeFrame(announced);
        reject(moved ? announced : nextBit, found == NONE ? windowEnd + frameBits - 1 : found + frameBits);
        if (found != NONE) {
            nextBit = found;
        }
        return true;
    }

    /**
     * A header that is far from where it was due counts only behind a gap, and only if there is none where it was due.
     */
    private long searchBesideData(long limit) {
        long found = search(nextBit - headerZeros, limit);
        if (found == NONE || found <= nextBit + headerZeros) {
            // A slip moves the frames by whole pairs of bits. One wrong bit can seem to move a header by one.
            return Math.abs(found - nextBit) == 1 && isLikeFrame(nextBit) ? NONE : found;
        }
        long before = wordAt(found - headerZeros) >> -headerZeros;
        boolean behindGap = before == -1 || (before & 0xFFFF) == 0x5555 || (before & 0xFFFF) == 0xAAAA;
        return behindGap && !isLikeFrame(nextBit) ? found : NONE;
    }

    private void reject(long startBit, long sureAtBit) {
        knownAtBit = Math.max(knownAtBit, sureAtBit);
        if (++badFrames == BAD_FRAMES_TO_LOSE) {
            inSync = false;
            background = Background.of(wordAt(startBit + 64), frameBits);
            backgroundCheckBit = startBit + frameBits;
            listener.onLoss(background, startBit, knownAtBit);
        } else if (isLikeFrame(startBit)) {
            deliver(startBit, sureAtBit);
        } else {
            nextBit = startBit + frameBits;
            listener.onMiss(startBit, knownAtBit);
        }
    }

    private boolean isLikeFrame(long startBit) {
        return errorsAt(startBit) <= SyncPattern.nearest(frame, pattern).tolerance()
                || (extended && SyncPattern.EXTENDED_DATA.errors(frame) <= EXTENDED_TOLERANCE);
    }

    private boolean hunt() {
        long limit = Math.min(endBit - frameBits + 1, backgroundCheckBit + 1);
        long found = search(nextBit, limit);
        if (mode740 != null) {
            Mode740Search.Result result = huntMode740(mode740, found == NONE ? limit : found);
            if (result != Mode740Search.Result.NOTHING) {
                return result == Mode740Search.Result.FRAMES;
            }
        }
        if (found != NONE) {
            return acquire(found);
        }
        nextBit = Math.max(nextBit, limit);
        if (limit <= backgroundCheckBit) {
            return false;
        }
        Background seen = Background.of(wordAt(backgroundCheckBit), frameBits);
        if (seen != background) {
            background = seen;
            knownAtBit = Math.max(knownAtBit, backgroundCheckBit + frameBits);
            listener.onBackground(seen, backgroundCheckBit, knownAtBit);
        }
        backgroundCheckBit += (long) FRAMES_PER_BACKGROUND_CHECK * frameBits;
        return true;
    }

    /** Searches the starts before a limit. Unless it finds nothing, {@link #nextBit} is then the start in question. */
    private Mode740Search.Result huntMode740(Mode740Search search, long limit) {
        for (long start = search.nextCandidate(nextBit, limit);
                start < limit;
                start = search.nextCandidate(start + 1, limit)) {
            Mode740Search.Result result = search.tryAt(start, endBit);
            if (result == Mode740Search.Result.FRAMES) {
                inSync = true;
                badFrames = 0;
                pattern = SyncPattern.AMR_8K_7_40;
                knownAtBit = Math.max(knownAtBit, start + (long) Mode740Search.FRAMES_TO_PROVE * frameBits);
            }
            if (result == Mode740Search.Result.FRAMES || (result == Mode740Search.Result.UNDECIDED && !finishing)) {
                nextBit = start;
                return result;
            }
        }
        return Mode740Search.Result.NOTHING;
    }

    private boolean acquire(long startBit) {
        nextBit = startBit;
        SyncPattern nearest = SyncPattern.nearest(frame, pattern);
        int framesNeeded = nearest.framesToAcquire();
        long sureAtBit = startBit + (long) framesNeeded * frameBits;
        if (sureAtBit > endBit) {
            return false;
        }
        boolean imitation = nearest == SyncPattern.EXTENDED_DATA
                && (wordAt(startBit + EXTENDED_SPARE_OFFSET) >>> 58) != EXTENDED_SPARE_ONES;
        if (imitation || isEndOfZeros(startBit) || (framesNeeded > 1 && !isSearchable(startBit + frameBits))) {
            nextBit++;
            return true;
        }
        inSync = true;
        badFrames = 0;
        knownAtBit = Math.max(knownAtBit, sureAtBit);
        return true;
    }

    /** Where an outage or the alarm gives way to the idle pattern or to ones, the sync bits are right by accident. */
    private boolean isEndOfZeros(long startBit) {
        long first = wordAt(startBit + headerZeros);
        return first == wordAt(startBit + frameBits - 64) && Background.of(first, frameBits) != Background.NOISE;
    }

    /** Hands over the frame that is loaded. */
    private void deliver(long startBit, long sureAtBit) {
        if (!fitsPattern) {
            pattern = SyncPattern.nearest(frame, pattern);
        }
        if (frameBits == Frame.BITS_16K && badFrames == 0) {
            extended = Bits.get(frame.words(), headerZeros + 1, 5) == EXTENDED_CODE;
        }
        if (frame.bit(frameBits - 1) == 0) {
            // If the frame announces an advance, these zeros are the next frame's and its T-bits were not sent.
            int advanceBits = Math.max(0, -announcedBits(startBit));
            Bits.fill(frame.words(), frameBits - advanceBits, advanceBits, -1);
        }
        nextBit = startBit + frameBits;
        knownAtBit = Math.max(knownAtBit, sureAtBit);
        listener.onFrame(frame, startBit, knownAtBit);
    }

    /** The first start in a range with a flawless pattern, whose frame is then loaded. */
    private long search(long fromBit, long toBit) {
        for (long base = fromBit; base < toBit; base += SEARCH_STRIDE) {
            long word = wordAt(base);
            long starts = ~word;
            starts &= starts << 1;
            starts &= starts << 2;
            starts &= starts << 4;
            starts &= starts << (headerZeros - 8);
            starts &= (word << headerZeros) & (-1L << -SEARCH_STRIDE);
            while (starts != 0) {
                int offset = Long.numberOfLeadingZeros(starts);
                if (base + offset < toBit && isSearchable(base + offset)) {
                    return base + offset;
                }
                starts ^= Long.MIN_VALUE >>> offset;
            }
        }
        return NONE;
    }

    private boolean isSearchable(long startBit) {
        return errorsAt(startBit) == 0 && SyncPattern.nearest(frame, pattern).framesToAcquire() > 0;
    }

    private int errorsAt(long startBit) {
        load(startBit);
        fitsPattern = pattern.errors(frame) == 0;
        return fitsPattern ? 0 : SyncPattern.nearest(frame, pattern).errors(frame);
    }

    /** The shift that the frame at a position announces, if it is a downlink frame. Leaves that frame loaded. */
    private int announcedBits(long startBit) {
        load(startBit);
        if (announcements == null) {
            announcements = new Announcements();
        }
        return announcements.ticksOf(frame) * frameBits / Frame.TICKS;
    }

    private void load(long startBit) {
        fitsPattern = false;
        long[] words = frame.words();
        int index = (int) (startBit >>> 6);
        int shift = (int) startBit & 63;
        long first = ring[index & (RING_WORDS - 1)];
        for (int i = 0; i < FRAME_WORDS; i++) {
            long second = ring[(index + i + 1) & (RING_WORDS - 1)];
            words[i] = (first << shift) | (second >>> 1 >>> ~shift);
            first = second;
        }
    }

    private long wordAt(long bit) {
        int index = (int) (bit >>> 6);
        int shift = (int) bit & 63;
        return (ring[index & (RING_WORDS - 1)] << shift)
                | (ring[(index + 1) & (RING_WORDS - 1)] >>> 1 >>> (63 - shift));
    }
}
