package io.trausim.analyzer.stream;

import io.trausim.bits.Bits;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;

/**
 * Finds speech that is stuck: one frame over and over, a short loop of frames, or each frame several times. Speech that
 * is alive soon has a few frames in a row that have not been there before.
 */
final class StuckSpeechDetector {
    /** An encoder gives equal frames for digital silence too, but speech seldom has a second of that. */
    static final int FEWEST_STUCK_REPEATS = 50;

    /** In FR digital silence can be told from a frozen sound. A real mobile has sent over five seconds of it. */
    static final int FEWEST_STUCK_REPEATS_OF_SILENCE = 350;

    private static final int NEW_FRAMES_OF_LIVE_SPEECH = 5;

    /** An announcement may come round again too, but not as soon as this. */
    static final int LONGEST_LOOP_FRAMES = 64;

    /** The size of the hash table of recent frames. A frame is forgotten early if another takes its slot. */
    private static final int SLOTS = 256;

    private static final long HASH_MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;
    private static final int FR_SUB_FRAMES = 4;
    private static final int FR_SUB_FRAME_BITS = 56;
    private static final int FR_FIRST_XMAXC_BIT = 47;
    private static final int FR_XMAXC_BITS = 6;

    private final short[] fingerprints = new short[SLOTS];
    private final short[] frameNumbers = new short[SLOTS];
    private short frameNumber;
    private int newFramesInRow = NEW_FRAMES_OF_LIVE_SPEECH;
    private long repeats;
    private long repeatsOfSilence;
    private long stuckSinceTick;
    private boolean stuck;

    /** Says that the speech has ended, for a pause or with its call. */
    void restart() {
        newFramesInRow = NEW_FRAMES_OF_LIVE_SPEECH;
        repeats = 0;
        repeatsOfSilence = 0;
        stuck = false;
    }

    /** Takes a frame of good speech, and returns whether it is a repeat in speech that is stuck. */
    boolean next(long tick, Frame frame, SpeechFrame speech) {
        if (!remember(frame)) {
            newFramesInRow++;
            if (newFramesInRow >= NEW_FRAMES_OF_LIVE_SPEECH) {
                restart();
            }
            return false;
        }
        if (stuck || repeats + repeatsOfSilence == 0) {
            stuckSinceTick = tick;
        }
        newFramesInRow = 0;
        if (isFrSilence(speech)) {
            repeatsOfSilence++;
        } else {
            repeats++;
        }
        stuck = repeats >= FEWEST_STUCK_REPEATS || repeatsOfSilence >= FEWEST_STUCK_REPEATS_OF_SILENCE;
        return stuck;
    }

    /** Whether the latest frame had been there before. */
    boolean isRepeating() {
        return newFramesInRow == 0;
    }

    /**
     * The start of the stuck speech that the latest frame has brought to light: of all the repeats so far when they
     * first suffice, and from then on of that frame alone.
     */
    long stuckSinceTick() {
        return stuckSinceTick;
    }

    /**
     * Remembers a frame, and returns whether it equals a recent one. The middle of a frame has speech bits and no
     * control bits, in every codec.
     */
    private boolean remember(Frame frame) {
        long[] words = frame.words();
        long middle = frame.bitCount() == Frame.BITS_8K ? words[1] : words[1] + 3 * words[2] + 5 * words[3];
        long hash = middle * HASH_MULTIPLIER;
        int slot = (int) (hash >>> 56);
        short fingerprint = (short) ((hash >>> 40) | 1);
        frameNumber++;
        int framesAgo = (frameNumber - frameNumbers[slot]) & 0xFFFF;
        boolean wasKnown = fingerprints[slot] == fingerprint && framesAgo <= LONGEST_LOOP_FRAMES;
        fingerprints[slot] = fingerprint;
        frameNumbers[slot] = frameNumber;
        return wasKnown;
    }

    /** Whether every sub-frame has the lowest block amplitude, xmaxc, of TS 46.010. */
    private static boolean isFrSilence(SpeechFrame speech) {
        if (speech.mode() != Mode.FR) {
            return false;
        }
        for (int subFrame = 0; subFrame < FR_SUB_FRAMES; subFrame++) {
            if (Bits.get(speech.bits(), FR_FIRST_XMAXC_BIT + subFrame * FR_SUB_FRAME_BITS, FR_XMAXC_BITS) != 0) {
                return false;
            }
        }
        return true;
    }
}
