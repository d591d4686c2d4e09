package io.trausim.analyzer.speech;

import io.trausim.codec.SpeechFrame;
import java.util.Arrays;

/** Compares, bit for bit and in order, the frames that one end sent with those that the other received. */
public final class SpeechComparison {
    private final SpeechTally tally = new SpeechTally();
    private final SpeechFrame[] inFlight;
    private final long[] sentAt;
    private long periods;
    private int head;
    private int size;
    /** Damaged frames whose originals are still in flight, and must not be counted again as lost. */
    private int unmatched;

    /** Creates a comparison in which a frame is lost once it has been under way for this many frame periods. */
    public SpeechComparison(int patienceFrames) {
        inFlight = new SpeechFrame[patienceFrames];
        sentAt = new long[patienceFrames];
        Arrays.setAll(inFlight, i -> new SpeechFrame());
    }

    public SpeechTally tally() {
        return tally;
    }

    /** Takes the sender's frame for each period. */
    public void onSent(SpeechFrame frame) {
        periods++;
        if (size > 0 && periods - sentAt[head] >= inFlight.length) {
            discard(1);
        }
        if (SpeechTally.counts(frame)) {
            int tail = (head + size++) % inFlight.length;
            inFlight[tail].copyFrom(frame);
            sentAt[tail] = periods;
        }
    }

    /** Takes the receiver's frame for each period. */
    public void onReceived(SpeechFrame frame) {
        tally.advance();
        if (!SpeechTally.counts(frame)) {
            return;
        }
        // A SID_FIRST has no bits and so looks like any other; it is matched with the oldest.
        for (int i = 0; i < size; i++) {
            if (inFlight[(head + i) % inFlight.length].sameAs(frame)) {
                discard(i);
                head = (head + 1) % inFlight.length;
                size--;
                unmatched = 0;
                tally.addIntact();
                return;
            }
        }
        tally.addDamaged();
        unmatched++;
    }

    private void discard(int frames) {
        int known = Math.min(frames, unmatched);
        unmatched -= known;
        if (frames > known) {
            tally.addLost(frames - known);
        }
        head = (head + frames) % inFlight.length;
        size -= frames;
    }
}
