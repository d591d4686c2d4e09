package io.trausim.e1.g704;

import io.trausim.e1.FrameCollector;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;

/** The receiving side of the CRC-4 multiframe (G.706 4.2 and 4.3). */
final class Multiframe {
    /** Two patterns must be found within 8 ms. */
    private static final int SEARCH_FRAMES = 64;

    private static final int FALSE_ALIGNMENT_ERRORS = 915;
    private static final int BLOCK_FRAMES = 8;
    private static final int BLOCKS_PER_SECOND = 1000;

    private final LineCounters counters;
    private final FrameCollector collector;
    private final Crc4 crc = new Crc4();
    private boolean aligned;
    private boolean farEndAligned;
    private long frames;
    /** The first bits of the odd frames, the latest lowest. */
    private long oddBits;

    private int frameNumber;
    private int receivedCrc;
    private int expectedCrc;
    private int blocks;
    private int badBlocks;
    private int unreportedErrors;

    /** Creates a receiver. It dates an error by how many frames the collector holds. */
    Multiframe(LineCounters counters, FrameCollector collector) {
        this.collector = collector;
        this.counters = counters;
    }

    void restart() {
        aligned = false;
        farEndAligned = false;
        frames = 0;
        oddBits = -1;
        blocks = 0;
        badBlocks = 0;
    }

    /** Leaves unchecked the half multiframe that is under way and the next, which holds its CRC. */
    void skipNextChecks() {
        blocks = -2;
        badBlocks = 0;
        frames = 0;
        farEndAligned = false;
    }

    boolean isAligned() {
        return aligned;
    }

    /** Whether the multiframe is overdue, or so many blocks are bad that the frame alignment must be false. */
    boolean showsFalseAlignment(Crc4Mode mode) {
        return aligned ? badBlocks >= FALSE_ALIGNMENT_ERRORS : mode == Crc4Mode.ON && frames > SEARCH_FRAMES;
    }

    int nextEBit() {
        if (unreportedErrors > 0) {
            unreportedErrors--;
            return 0;
        }
        return aligned ? 1 : 0;
    }

    void add(byte[] frame, int offset, boolean hasFas) {
        int bit = (frame[offset] >>> 7) & 1;
        frames++;
        if (aligned) {
            check(frame, offset, hasFas, bit);
        } else if (!hasFas) {
            oddBits = oddBits << 1 | bit;
            boolean hadPatternBefore = hasPattern(8) || hasPattern(16) || hasPattern(24);
            aligned = hasPattern(0) && hadPatternBefore;
            frameNumber = 12;
            blocks = -2; // The half that is under way has not been summed, so the C-bits of the next say nothing.
        }
    }

    private boolean hasPattern(int oddFramesAgo) {
        return ((oddBits >>> oddFramesAgo) & 0x3F) == Framer.MULTIFRAME_PATTERN;
    }

    private void check(byte[] frame, int offset, boolean hasFas, int bit) {
        crc.add(frame, offset, hasFas);
        if (hasFas) {
            receivedCrc = (receivedCrc << 1 | bit) & 15;
        } else if (frameNumber >= 13) {
            // The far end sends zeros until it has found the multiframe itself.
            if (bit == 1) {
                farEndAligned = true;
            } else if (farEndAligned) {
                counters.add(LineEvent.FAR_END_CRC4, 1);
            }
        }
        if (frameNumber % BLOCK_FRAMES == BLOCK_FRAMES - 1) {
            boolean checked = blocks >= 0;
            blocks++;
            if (checked && receivedCrc != expectedCrc) {
                // This frame ends the block that holds the CRC of the block before it.
                counters.add(LineEvent.CRC4, 1, collector.ticksAhead() + 1 - 2 * BLOCK_FRAMES, BLOCK_FRAMES);
                badBlocks++;
                unreportedErrors = Math.min(unreportedErrors + 1, BLOCKS_PER_SECOND);
            }
            expectedCrc = crc.finish();
            if (blocks == BLOCKS_PER_SECOND) {
                blocks = 0;
                badBlocks = 0;
            }
        }
        frameNumber = (frameNumber + 1) % 16;
    }
}
