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

    private final Deque<Finding> newFindings = new ArrayDeque<>();
    private final Map<Place, RecentFrames> ringsByChannel = new HashMap<>();
    private int linesWithLongRings = 4;

    final EarliestFrames aroundFindings = new EarliestFrames(12_000);
    final EarliestFrames ofEndings = new EarliestFrames(40_000);

    /** Half an hour of one direction, once it has been asked for. */
    private static final int MOST_SPEECH_FRAMES = 90_000;

    private int speechFramesLeft;
    private boolean keepsSpeech;

    /** Keeps only a few frames of each stream, for a run that has more lines than the cache holds. */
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

    /** The ring for one direction of a channel. */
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

    boolean takeSpeechFrame() {
        speechFramesLeft = Math.max(-1, speechFramesLeft - 1);
        return speechFramesLeft >= 0;
    }

    /** Takes back the room of a sound call's speech if room is getting short, and returns whether it did. */
    boolean reclaimSpeech(int frames) {
        boolean isShort = speechFramesLeft < MOST_SPEECH_FRAMES / 2;
        speechFramesLeft += isShort ? frames : 0;
        return isShort;
    }

    public synchronized void announce(Finding finding) {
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
