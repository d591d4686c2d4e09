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
    private final SpeechFrame postponedSidUpdate = new SpeechFrame();
    private final SpeechFrame lastRadiatedFrame = new SpeechFrame();
    private AirFormat signalling = AirFormat.FACCH;
    private AirFormat lastFormat = AirFormat.NOTHING;
    private long framesToSteal;
    private boolean sidFirstIsPending;
    private boolean sidUpdateIsPending;
    private boolean inPause;

    AirScheduler(boolean halfRate) {
        this.halfRate = halfRate;
    }

    /** Sends FACCH or RATSCCH messages. Each takes one frame on a full-rate channel and two on a half-rate one. */
    void steal(AirFormat format, int messages) {
        signalling = format;
        framesToSteal += halfRate ? 2L * messages : messages;
    }

    /**
     * Schedules a frame.
     *
     * @param speechFollows whether the next frame is speech
     * @param keepsOnAir whether a pause must be filled, as in a downlink without DTX
     */
    AirFormat schedule(SpeechFrame frame, boolean speechFollows, boolean taf, boolean keepsOnAir) {
        lastFormat = frame.mode().codec().isAdaptive()
                ? scheduleAmr(frame, speechFollows, keepsOnAir)
                : scheduleFixedRate(frame, taf || keepsOnAir);
        return lastFormat;
    }

    private AirFormat scheduleAmr(SpeechFrame frame, boolean speechFollows, boolean keepsOnAir) {
        if (framesToSteal > 0) {
            return stealAmr(frame);
        }
        if (frame.frameClass().isSpeech()) {
            sidFirstIsPending = false;
            sidUpdateIsPending = false;
            inPause = false;
            return AirFormat.SPEECH;
        }
        if (sidFirstIsPending) {
            displace(frame, FrameClass.SID_FIRST);
            sidFirstIsPending = false;
        } else if (sidUpdateIsPending) {
            sidUpdateIsPending = false;
            if (frame.frameClass().isEmpty()) {
                Mode mode = frame.mode();
                frame.copyFrom(postponedSidUpdate).relabel(mode);
            }
        }
        return pauseFormat(frame, speechFollows, keepsOnAir);
    }

    /** In a pause, signalling is a short burst: ONSET, the message, and SID_FIRST. */
    private AirFormat stealAmr(SpeechFrame frame) {
        if (inPause) {
            inPause = false;
            displace(frame, FrameClass.ONSET);
            sidFirstIsPending = true;
            return AirFormat.ONSET;
        }
        framesToSteal--;
        displace(frame, FrameClass.NO_DATA);
        return signalling;
    }

    /** Puts another class in a frame's place. If the frame was a SID, that is kept to be sent later. */
    private void displace(SpeechFrame frame, FrameClass replacement) {
        if (frame.frameClass() == FrameClass.SID_FIRST) {
            sidFirstIsPending = true;
        } else if (frame.frameClass() == FrameClass.SID_UPDATE) {
            sidUpdateIsPending = true;
            postponedSidUpdate.copyFrom(frame);
        }
        frame.reset(frame.mode(), replacement);
    }

    private AirFormat pauseFormat(SpeechFrame frame, boolean speechFollows, boolean keepsOnAir) {
        boolean isSidFirst = frame.frameClass() == FrameClass.SID_FIRST;
        if (frame.frameClass().isSid()) {
            inPause = true;
            if (halfRate && speechFollows) {
                frame.reset(frame.mode(), FrameClass.ONSET);
                return isSidFirst ? AirFormat.SID_FIRST_INH : AirFormat.SID_UPDATE_INH;
            }
            return isSidFirst ? AirFormat.SID_FIRST : AirFormat.SID_UPDATE;
        }
        if (inPause && speechFollows) {
            frame.reset(frame.mode(), FrameClass.ONSET);
            return AirFormat.ONSET;
        }
        if (halfRate && lastFormat == AirFormat.SID_FIRST) {
            return AirFormat.SID_FIRST_P2;
        }
        return keepsOnAir ? AirFormat.SID_FILLER : AirFormat.NOTHING;
    }

    /**
     * FR, EFR and HR radiate the first SID of a pause and then those at TAF. Where nothing is radiated, the receiver
     * gives a bad frame with the bits of the last one.
     */
    private AirFormat scheduleFixedRate(SpeechFrame frame, boolean sidDue) {
        boolean sid = frame.frameClass().isSid();
        if (!sid) {
            sidUpdateIsPending = false;
        } else if (sidDue || !inPause) {
            sidUpdateIsPending = true;
        }
        if (sid) {
            inPause = true;
        } else if (frame.frameClass().isSpeech()) {
            inPause = false;
        }
        if (framesToSteal == 0 && (frame.frameClass().isSpeech() || sidUpdateIsPending)) {
            sidUpdateIsPending = false;
            lastRadiatedFrame.copyFrom(frame);
            return sid ? AirFormat.SID_UPDATE : AirFormat.SPEECH;
        }
        if (lastRadiatedFrame.mode() == frame.mode()) {
            frame.copyFrom(lastRadiatedFrame);
        }
        frame.reclassify(FrameClass.SPEECH_BAD);
        if (framesToSteal == 0) {
            return AirFormat.NOTHING;
        }
        framesToSteal--;
        return signalling;
    }
}
