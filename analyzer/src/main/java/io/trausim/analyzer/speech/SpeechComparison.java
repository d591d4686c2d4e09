package io.trausim.analyzer.speech;

import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import java.util.Arrays;

/** Compares, bit for bit and in order, the frames that one end sent with those that the other received. */
public final class SpeechComparison {
    private final SpeechTally tally;

    /** A ring of the frames that have been sent and have not arrived. The next two arrays have the same slots. */
    private final SpeechFrame[] inFlight;

    private final long[] sentInPeriod;
    private final long[] dueTicks;
    private long periods;
    private int head;
    private int size;
    /** Damaged frames whose originals are still in flight, and must not be counted again as lost. */
    private int unmatchedDamagedFrames;

    /** Creates a comparison in which a frame is lost once it has been under way for this many frame periods. */
    public SpeechComparison(int longestTransitFrames, SpeechTally tally) {
        this.tally = tally;
        dueTicks = new long[longestTransitFrames];
        inFlight = new SpeechFrame[longestTransitFrames];
        sentInPeriod = new long[longestTransitFrames];
        Arrays.setAll(inFlight, i -> new SpeechFrame());
    }

    /** Takes the sender's frame for each period, with the tick at which it is due at the far end. */
    public void onSent(SpeechFrame frame, long dueTick) {
        periods++;
        if (size > 0 && periods - sentInPeriod[head] >= inFlight.length) {
            discard(1);
        }
        if (SpeechTally.hasContent(frame)) {
            int tail = (head + size) % inFlight.length;
            size++;
            inFlight[tail].copyFrom(frame);
            sentInPeriod[tail] = periods;
            dueTicks[tail] = dueTick;
        }
    }

    /** Takes the receiver's frame for each period. */
    public void onReceived(SpeechFrame frame) {

        if (!SpeechTally.hasContent(frame)) {
            return;
        }
        int match = indexOf(frame);
        if (match < 0) {
            tally.addDamaged();
            unmatchedDamagedFrames++;
            return;
        }
        discard(match);
        head = (head + 1) % inFlight.length;
        size--;
        unmatchedDamagedFrames = 0;
        tally.addIntact();
    }

    /**
     * Finds a received frame among those in flight, counted from the oldest, or returns -1. Fill frames and SID_FIRST
     * look like others of their kind, so of equal frames the one that is due is taken, or else the oldest.
     */
    private int indexOf(SpeechFrame frame) {
        int oldest = -1;
        for (int i = 0; i < size; i++) {
            int slot = (head + i) % inFlight.length;
            if (!inFlight[slot].sameAs(frame)) {
                continue;
            }
            if (Math.abs(dueTicks[slot] - tally.tick()) < Frame.TICKS / 2) {
                return i;
            }
            if (oldest < 0) {
                oldest = i;
            }
        }
        return oldest;
    }

    /** Gives up the oldest frames in flight as lost. */
    private void discard(int frames) {
        int alreadyCounted = Math.min(frames, unmatchedDamagedFrames);
        unmatchedDamagedFrames -= alreadyCounted;
        for (int i = alreadyCounted; i < frames; i++) {
            long dueTick = dueTicks[(head + i) % inFlight.length];
            tally.addLost(dueTick, dueTick, 1);
        }
        head = (head + frames) % inFlight.length;
        size -= frames;
    }
}
