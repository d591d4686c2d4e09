package io.trausim.analyzer.stream;

import io.trausim.align.TimeAlignment;
import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says of each sound frame of one stream whether it carried anything, and if not, why. */
final class FlawReader {
    /**
     * A pause has a SID at least every 24 frames. This allows for one that is lost, after which the listener's comfort
     * noise starts to fade.
     */
    static final int MOST_FRAMES_BETWEEN_SIDS = 50;

    /** An encoder gives equal frames for digital silence too, but speech seldom has more than a second of that. */
    static final int MOST_EQUAL_FRAMES = 50;

    /** In FR digital silence can be told from a frozen sound. A real mobile has sent over five seconds of it. */
    static final int MOST_EQUAL_SILENT_FRAMES = 300;

    private static final int FR_SUB_FRAMES = 4;
    private static final int FR_SUB_FRAME_BITS = 56;
    private static final int FR_FIRST_XMAXC_BIT = 47;
    private static final int FR_XMAXC_BITS = 6;

    private boolean hasHadSpeech;
    private boolean inPause;
    private int framesSinceSid;
    private long lastPayload;
    private long equalFrames;
    private int mostEqualFrames;
    private long repeatedSinceTick;

    void startCall() {
        hasHadSpeech = false;
        inPause = false;
        equalFrames = 0;
    }

    /** Says that frames were lost here, one of which may have begun a pause. */
    void onLostFrames() {
        inPause |= hasHadSpeech;
        framesSinceSid = 0;
    }

    /** The flaw of a frame of speech, fill or O&amp;M in a direction, or null if it has none. */
    @Nullable
    Flaw next(long tick, Frame frame, FrameFields fields, boolean uplink) {
        boolean hasCodec = fields.type().codec() != null;
        FrameClass frameClass = hasCodec ? fields.speech().frameClass() : FrameClass.NO_DATA;
        if (frameClass == FrameClass.SPEECH_GOOD) {
            inPause = false;
            hasHadSpeech = true;
            return isFrozen(tick, frame, fields.speech()) ? Flaw.FROZEN : null;
        }
        if (frameClass.isSid()) {
            inPause = true;
            equalFrames = 0;
        }
        framesSinceSid = frameClass.isSid() && !frameClass.isBad() ? 0 : framesSinceSid + 1;
        if (frameClass == FrameClass.SPEECH_DEGRADED) {
            inPause = false;
        }
        if ((inPause && framesSinceSid <= MOST_FRAMES_BETWEEN_SIDS) || (hasHadSpeech && standsForSpeech(fields))) {
            return null;
        }
        if (!hasCodec) {
            return fields.type() == FrameType.IDLE ? Flaw.IDLE_SPEECH : Flaw.MAINTENANCE;
        }
        // Under TFO the downlink passes on what a distant radio has lost.
        return uplink || frameClass != FrameClass.NO_DATA ? Flaw.RADIO_LOSS : Flaw.NO_DATA;
    }

    /** Whether the latest speech frame had the same bits as the one before. */
    boolean isRepeating() {
        return equalFrames > 1;
    }

    /** From when on the frames have had the flaw of the one at a tick, which may be the first to show it. */
    long startOf(Flaw flaw, long tick) {
        return flaw == Flaw.FROZEN && equalFrames == mostEqualFrames + 1 ? repeatedSinceTick : tick;
    }

    /** The middle of a frame has speech bits and no control bits, in every codec. */
    private boolean isFrozen(long tick, Frame frame, SpeechFrame speech) {
        long[] words = frame.words();
        long payload = frame.bitCount() == Frame.BITS_8K ? words[1] : words[1] + 3 * words[2] + 5 * words[3];
        equalFrames = payload == lastPayload ? equalFrames + 1 : 1;
        lastPayload = payload;
        if (equalFrames == 2) {
            repeatedSinceTick = tick;
            mostEqualFrames = isFrSilence(speech) ? MOST_EQUAL_SILENT_FRAMES : MOST_EQUAL_FRAMES;
        }
        return isRepeating() && equalFrames > mostEqualFrames;
    }

    /** Whether every sub-frame has the lowest block amplitude, xmaxc, of TS 46.010. */
    private static boolean isFrSilence(SpeechFrame speech) {
        return speech.mode() == Mode.FR
                && IntStream.range(0, FR_SUB_FRAMES)
                        .map(subFrame -> FR_FIRST_XMAXC_BIT + subFrame * FR_SUB_FRAME_BITS)
                        .allMatch(firstBit -> Bits.get(speech.bits(), firstBit, FR_XMAXC_BITS) == 0);
    }

    /** At 8 kbit/s a speech frame has no room for an order, and gives way to a No_Data frame that has. */
    private static boolean standsForSpeech(FrameFields fields) {
        return fields.speech().frameClass() == FrameClass.ONSET
                || (fields.rate() == Rate.KBPS_8 && fields.type().isAdaptive() && TimeAlignment.ticks(fields) != 0);
    }
}
