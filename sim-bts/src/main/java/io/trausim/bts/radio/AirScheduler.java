package io.trausim.bts.radio;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;

/**
 * The transmitting radio subsystem of one direction (TS 26.093 A.5.1.2): it decides what goes on the air, and turns
 * each frame into what a faultless receiver makes of that.
 */
final class AirScheduler {
    private final boolean halfRate;
    private final SpeechFrame owedUpdate = new SpeechFrame();
    private final SpeechFrame lastBits = new SpeechFrame();
    private AirFormat signalling = AirFormat.FACCH;
    private AirFormat last = AirFormat.NOTHING;
    private long stolenFrames;
    private boolean owesFirst;
    private boolean owesUpdate;
    private boolean inPause;

    AirScheduler(boolean halfRate) {
        this.halfRate = halfRate;
    }

    /** Sends FACCH or RATSCCH messages. Each takes one frame on a full-rate channel and two on a half-rate one. */
    void steal(AirFormat format, int messages) {
        signalling = format;
        stolenFrames += halfRate ? 2L * messages : messages;
    }

    /**
     * Schedules a frame.
     *
     * @param speechFollows whether the next frame is speech
     * @param keepsOnAir whether a pause must be filled, as in a downlink without DTX
     */
    AirFormat schedule(SpeechFrame frame, boolean speechFollows, boolean taf, boolean keepsOnAir) {
        last = frame.mode().codec().isAdaptive()
                ? scheduleAmr(frame, speechFollows, keepsOnAir)
                : scheduleFixed(frame, taf || keepsOnAir);
        return last;
    }

    private AirFormat scheduleAmr(SpeechFrame frame, boolean speechFollows, boolean keepsOnAir) {
        if (stolenFrames > 0) {
            return stealAmr(frame);
        }
        if (frame.frameClass().isSpeech()) {
            owesFirst = false;
            owesUpdate = false;
            inPause = false;
            return AirFormat.SPEECH;
        }
        if (owesFirst) {
            displace(frame, FrameClass.SID_FIRST);
            owesFirst = false;
        } else if (owesUpdate) {
            owesUpdate = false;
            if (frame.frameClass().isEmpty()) {
                Mode mode = frame.mode();
                frame.copyFrom(owedUpdate).relabel(mode);
            }
        }
        return pauseFormat(frame, speechFollows, keepsOnAir);
    }

    /** In a pause, signalling is a short burst: ONSET, the message, and SID_FIRST. */
    private AirFormat stealAmr(SpeechFrame frame) {
        if (inPause) {
            inPause = false;
            displace(frame, FrameClass.ONSET);
            owesFirst = true;
            return AirFormat.ONSET;
        }
        stolenFrames--;
        displace(frame, FrameClass.NO_DATA);
        return signalling;
    }

    private void displace(SpeechFrame frame, FrameClass replacement) {
        owesFirst |= frame.frameClass() == FrameClass.SID_FIRST;
        if (frame.frameClass() == FrameClass.SID_UPDATE) {
            owesUpdate = true;
            owedUpdate.copyFrom(frame);
        }
        frame.reset(frame.mode(), replacement);
    }

    private AirFormat pauseFormat(SpeechFrame frame, boolean speechFollows, boolean keepsOnAir) {
        boolean first = frame.frameClass() == FrameClass.SID_FIRST;
        if (frame.frameClass().isSid()) {
            inPause = true;
            if (halfRate && speechFollows) {
                frame.reset(frame.mode(), FrameClass.ONSET);
                return first ? AirFormat.SID_FIRST_INH : AirFormat.SID_UPDATE_INH;
            }
            return first ? AirFormat.SID_FIRST : AirFormat.SID_UPDATE;
        }
        if (inPause && speechFollows) {
            frame.reset(frame.mode(), FrameClass.ONSET);
            return AirFormat.ONSET;
        }
        if (halfRate && last == AirFormat.SID_FIRST) {
            return AirFormat.SID_FIRST_P2;
        }
        return keepsOnAir ? AirFormat.SID_FILLER : AirFormat.NOTHING;
    }

    /** FR, EFR and HR radiate the first SID of a pause and then those at TAF. A gap is a bad frame with old bits. */
    private AirFormat scheduleFixed(SpeechFrame frame, boolean sidDue) {
        boolean sid = frame.frameClass().isSid();
        owesUpdate = sid && (owesUpdate || sidDue || !inPause);
        inPause = sid || (inPause && !frame.frameClass().isSpeech());
        if (stolenFrames == 0 && (frame.frameClass().isSpeech() || owesUpdate)) {
            owesUpdate = false;
            lastBits.copyFrom(frame);
            return sid ? AirFormat.SID_UPDATE : AirFormat.SPEECH;
        }
        if (lastBits.mode() == frame.mode()) {
            frame.copyFrom(lastBits);
        }
        frame.reclassify(FrameClass.SPEECH_BAD);
        if (stolenFrames == 0) {
            return AirFormat.NOTHING;
        }
        stolenFrames--;
        return signalling;
    }
}
