package io.trausim.analyzer.stream;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import org.jspecify.annotations.Nullable;

/** Says of each sound frame of one stream whether it carried anything, and if not, why. */
final class FlawClassifier {
    /**
     * A pause has a SID at least every 24 frames. This allows for one that is lost, after which the listener's comfort
     * noise starts to fade.
     */
    static final int MOST_FRAMES_BETWEEN_SIDS = 50;

    private final StuckSpeechDetector stuckSpeech = new StuckSpeechDetector();
    private boolean hasHadSpeech;
    private boolean inPause;
    private int framesSinceSid;
    private boolean wasOnset;

    void startCall() {
        hasHadSpeech = false;
        inPause = false;
        stuckSpeech.restart();
    }

    /** Says that frames were lost here, one of which may have begun a pause. */
    void onLostFrames() {
        if (hasHadSpeech) {
            inPause = true;
        }
        framesSinceSid = 0;
    }

    /** The flaw of a frame of speech, fill or O&amp;M in a direction, or null if it has none. */
    @Nullable
    Flaw next(long tick, Frame frame, FrameFields fields, boolean uplink) {
        boolean hasCodec = fields.type().codec() != null;
        FrameClass frameClass = hasCodec ? fields.speech().frameClass() : FrameClass.NO_DATA;
        boolean opensTalkspurt = frameClass == FrameClass.ONSET && !wasOnset;
        wasOnset = frameClass == FrameClass.ONSET;
        if (frameClass == FrameClass.SPEECH_GOOD) {
            inPause = false;
            hasHadSpeech = true;
            return stuckSpeech.next(tick, frame, fields.speech()) ? Flaw.FROZEN : null;
        }
        if (frameClass.isSid()) {
            inPause = true;
            stuckSpeech.restart();
        }
        if (frameClass.isSid() && !frameClass.isBad()) {
            framesSinceSid = 0;
        } else {
            framesSinceSid++;
        }
        if (frameClass == FrameClass.SPEECH_DEGRADED) {
            inPause = false;
        }
        boolean hasComfortNoise = inPause && framesSinceSid <= MOST_FRAMES_BETWEEN_SIDS;
        boolean lawfullyReplacesSpeech = hasHadSpeech && (opensTalkspurt || givesWayToOrder(fields));
        if (hasComfortNoise || lawfullyReplacesSpeech) {
            return null;
        }
        if (!hasCodec) {
            return fields.type() == FrameType.IDLE ? Flaw.IDLE_SPEECH : Flaw.MAINTENANCE;
        }
        // Under TFO the downlink passes on what a distant radio has lost.
        return uplink || frameClass != FrameClass.NO_DATA ? Flaw.RADIO_LOSS : Flaw.NO_DATA;
    }

    /** Whether the latest speech frame had the same bits as a recent one. */
    boolean isRepeating() {
        return stuckSpeech.isRepeating();
    }

    /** When the flaw that the frame at a tick has shown began. Stuck speech shows only after many frames. */
    long startOf(Flaw flaw, long tick) {
        return flaw == Flaw.FROZEN ? stuckSpeech.stuckSinceTick() : tick;
    }

    /** At 8 kbit/s a speech frame has no room for an order, and gives way to a No_Data frame that has. */
    private static boolean givesWayToOrder(FrameFields fields) {
        return fields.rate() == Rate.KBPS_8 && fields.type().isAdaptive() && TimeAlignment.ticks(fields) != 0;
    }
}
