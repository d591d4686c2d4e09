package io.trausim.analyzer.detail;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What all the streams of one analyzer may keep, and the findings that nobody has been told of yet. */
public final class Details {
    /** Some findings are made over two seconds after their frames. */
    private static final int LONG_RING_FRAMES = 128;

    private static final int SHORT_RING_FRAMES = 8;
    private static final int MOST_NEW_FINDINGS = 1000;

    /** All streams together keep at most half an hour of speech. */
    private static final int MOST_SPEECH_FRAMES = 90_000;

    final EarliestFrames framesAroundFindings = new EarliestFrames(12_000);
    final EarliestFrames framesBeforeStops = new EarliestFrames(40_000);

    private final Deque<Finding> newFindings = new ArrayDeque<>();
    private final Map<Place, RecentFrames> ringsByChannel = new HashMap<>();
    private int linesWithLongRings = 4;
    private int speechFramesLeft;
    private boolean keepsSpeech;

    /**
     * Keeps only a few frames of each stream, for a run with so many lines that long rings would crowd the processor's
     * cache.
     */
    public void keepFewFrames() {
        linesWithLongRings = 0;
    }

    public void keepSpeech() {
        keepsSpeech = true;
        speechFramesLeft = MOST_SPEECH_FRAMES;
    }

    public boolean keepsSpeech() {
        return keepsSpeech;
    }

    /** Creates the ring of recent frames for one direction of a channel, and pairs it with that of the other. */
    public synchronized RecentFrames newRing(Track track, SubChannel channel) {
        RecentFrames ring = new RecentFrames(
                this,
                track.line() + " " + track.origin() + " " + channel,
                track.line() < linesWithLongRings ? LONG_RING_FRAMES : SHORT_RING_FRAMES,
                channel.isOneBit() ? Frame.BITS_8K : Frame.BITS_16K);
        RecentFrames opposite = ringsByChannel.putIfAbsent(new Place(track.line(), channel, null), ring);
        if (opposite != null) {
            ring.pairWith(opposite);
        }
        return ring;
    }

    /** Takes the room for one frame of speech, and returns false if there is none left. */
    boolean takeRoomForSpeechFrame() {
        speechFramesLeft = Math.max(-1, speechFramesLeft - 1);
        return speechFramesLeft >= 0;
    }

    /** Takes back the room of a sound call's speech if room is getting short, and returns whether it did. */
    boolean reclaimSpeech(int frames) {
        boolean isShort = speechFramesLeft < MOST_SPEECH_FRAMES / 2;
        if (isShort) {
            speechFramesLeft += frames;
        }
        return isShort;
    }

    public synchronized void addNewFinding(Finding finding) {
        if (newFindings.size() < MOST_NEW_FINDINGS) {
            newFindings.addLast(finding);
        }
    }

    /** The findings since it was last asked. The result may yet put one under another, or excuse it. */
    public synchronized List<Finding> takeNewFindings() {
        List<Finding> taken = List.copyOf(newFindings);
        newFindings.clear();
        return taken;
    }
}
