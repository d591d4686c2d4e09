package io.trausim.analyzer.speech;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;

/** How the speech of one direction fared on the line. Frames without content, and those marked bad, are not counted. */
public final class SpeechTally {
    private long intact;
    private long damaged;
    private long lost;
    private long frameCount;
    private long firstDamagedFrame = -1;
    private long firstLostFrame = -1;

    /** Whether a frame has content that must arrive. */
    public static boolean counts(SpeechFrame frame) {
        return !frame.frameClass().isEmpty() && !frame.frameClass().isBad();
    }

    /** Counts one frame period at the receiver, to date the first fault. */
    public void advance() {
        frameCount++;
    }

    public void addIntact() {
        intact++;
    }

    public void addDamaged() {
        firstDamagedFrame = damaged++ == 0 ? frameCount : firstDamagedFrame;
    }

    public void addLost(long frames) {
        firstLostFrame = lost == 0 ? frameCount : firstLostFrame;
        lost += frames;
    }

    /** Frames that arrived with every bit as sent. */
    public long intact() {
        return intact;
    }

    /** Frames that arrived as good but with other bits. */
    public long damaged() {
        return damaged;
    }

    /** Frames that did not arrive, or arrived marked as bad. */
    public long lost() {
        return lost;
    }

    /** Reports what went wrong, given when the first frame of the direction arrived. */
    public List<Finding> findings(Place place, long firstTick) {
        List<Finding> findings = new ArrayList<>();
        String total = " of " + (intact + damaged + lost) + " speech frames ";
        if (damaged > 0) {
            findings.add(Finding.of(
                    Rule.SPEECH_DAMAGED,
                    place,
                    time(firstTick, firstDamagedFrame),
                    damaged,
                    damaged + total + "passed as good but differ from what was sent"));
        }
        if (lost > 0) {
            findings.add(Finding.of(
                    Rule.SPEECH_LOST,
                    place,
                    time(firstTick, firstLostFrame),
                    lost,
                    lost + total + "did not arrive in a usable state"));
        }
        return findings;
    }

    private static long time(long firstTick, long frame) {
        return firstTick + Math.max(0, frame - 1) * Frame.TICKS;
    }
}
