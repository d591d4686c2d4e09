package io.trausim.trau.gateway;

import io.trausim.codec.AmrHomingFrames;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.dtx.TxDtxHandler;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes a lawful downlink of whatever the network sends. That is mostly a distant uplink, with the holes and the bad
 * frames of its radio and with pauses that this BTS may not have asked for.
 *
 * <ul>
 *   <li>Good speech passes bit for bit.
 *   <li>In place of lost speech, the last frame is repeated twice.
 *   <li>After that, and in the network's pauses, there is a pause if the BTS allows DTX, and else speech that is
 *       silent.
 * </ul>
 */
final class DownlinkShaper {
    static final int MOST_REPEATS = 2;

    /** After so many periods without a frame, the far end no longer decides the mode. A pause has a SID sooner. */
    static final int FRAMES_TO_FORGET_NETWORK = 50;

    /** Each wait for a frame with a CMI adds 20 ms of delay, until the next gap. */
    private static final int MOST_WAITING_FRAMES = 3;

    private final Deque<SpeechFrame> waiting = new ArrayDeque<>();
    private final SpeechFrame lastSpeech = new SpeechFrame();
    private final SpeechFrame lastSid = new SpeechFrame();

    /** The mode of the downlink's last frame, or null before its first. */
    private @Nullable Mode mode;

    /** The mode of the network's last frame, or null if it has sent none for long. */
    private @Nullable Mode networkMode;

    private int framesSinceNetwork;
    private int repeatsLeft;
    private int speechFrames;
    private boolean networkPauses;
    private boolean inPause;
    private int framesToUpdate;

    /** Forgets the call so far. */
    void restart() {
        waiting.clear();
        lastSid.reset(lastSid.mode(), FrameClass.NO_DATA);
        mode = null;
        networkMode = null;
        repeatsLeft = 0;
        speechFrames = 0;
        networkPauses = false;
        inPause = false;
    }

    /**
     * Replaces what the network had for one period by what the downlink is to carry.
     *
     * @param requested the mode that the BTS asks for
     * @param hasCmi whether this frame tells the BTS its mode, and so may be in a new one
     */
    void shape(SpeechFrame frame, Mode requested, boolean dtx, boolean hasCmi) {
        if (mode != null && mode.codec() != requested.codec()) {
            restart();
        }
        Mode current = Objects.requireNonNullElse(mode, requested);
        boolean mayChangeMode = hasCmi || !requested.codec().isAdaptive();
        waitForCmi(frame, current, mayChangeMode);
        learn(frame);
        if (isUsableSpeech(frame)) {
            frame.reclassify(FrameClass.SPEECH_GOOD);
            noteSpeech();
        } else if (repeatsLeft > 0) {
            repeatsLeft--;
            frame.copyFrom(lastSpeech);
            noteSpeech();
        } else {
            Mode wanted = Objects.requireNonNullElse(networkMode, requested);
            fill(frame, mayChangeMode ? wanted : current, dtx);
        }
        mode = frame.mode();
    }

    private static boolean isUsableSpeech(SpeechFrame frame) {
        return frame.frameClass().isSpeech() && !frame.frameClass().isBad();
    }

    /** Holds speech in a new mode back by one period if this frame cannot announce it, and all that follows it too. */
    private void waitForCmi(SpeechFrame frame, Mode current, boolean mayChangeMode) {
        if (!waiting.isEmpty()) {
            if (!frame.frameClass().isEmpty() && waiting.size() < MOST_WAITING_FRAMES) {
                waiting.addLast(new SpeechFrame().copyFrom(frame));
            }
            frame.copyFrom(waiting.removeFirst());
        }
        if (isUsableSpeech(frame) && frame.mode() != current && !mayChangeMode) {
            waiting.addFirst(new SpeechFrame().copyFrom(frame));
            frame.reset(current, FrameClass.NO_DATA);
        }
    }

    private void learn(SpeechFrame frame) {
        FrameClass frameClass = frame.frameClass();
        if (isUsableSpeech(frame)) {
            lastSpeech.copyFrom(frame).reclassify(FrameClass.SPEECH_GOOD);
            repeatsLeft = MOST_REPEATS;
            networkPauses = false;
        } else if (frameClass.isSid()) {
            repeatsLeft = 0;
            networkPauses = true;
        }
        if (frameClass == FrameClass.SID_UPDATE) {
            lastSid.copyFrom(frame);
        }
        if (!frameClass.isEmpty() && !frameClass.isBad()) {
            networkMode = frame.mode();
            framesSinceNetwork = 0;
        } else if (networkMode != null && ++framesSinceNetwork >= FRAMES_TO_FORGET_NETWORK) {
            networkMode = null;
        }
    }

    private void noteSpeech() {
        inPause = false;
        speechFrames = Math.min(speechFrames + 1, TxDtxHandler.HANGOVER_FRAMES);
    }

    private void fill(SpeechFrame frame, Mode fillMode, boolean dtx) {
        boolean mayPause = dtx && speechFrames == TxDtxHandler.HANGOVER_FRAMES;
        boolean hasSid = lastSid.frameClass() == FrameClass.SID_UPDATE;
        if (mayPause && fillMode.codec().isAdaptive()) {
            continueAmrPause(frame, fillMode, hasSid);
        } else if (mayPause && networkPauses && hasSid) {
            frame.copyFrom(lastSid);
        } else {
            if (!AmrHomingFrames.put(fillMode, frame)) {
                FillFrames.fill(fillMode, frame);
            }
            if (frame.frameClass().isSpeech()) {
                noteSpeech();
            }
        }
    }

    /** The pause has our own rhythm (TS 26.093 A.5.1.1), as the radio may have taken any of the network's SIDs. */
    private void continueAmrPause(SpeechFrame frame, Mode fillMode, boolean hasSid) {
        if (!inPause) {
            inPause = true;
            framesToUpdate = TxDtxHandler.FIRST_UPDATE_FRAMES;
            frame.reset(fillMode, FrameClass.SID_FIRST);
            return;
        }
        framesToUpdate--;
        if (framesToUpdate > 0) {
            frame.reset(fillMode, FrameClass.NO_DATA);
            return;
        }
        framesToUpdate = TxDtxHandler.UPDATE_PERIOD_FRAMES;
        if (hasSid) {
            frame.copyFrom(lastSid).relabel(fillMode);
        } else {
            // Comfort noise bits that are all zero have the lowest energy.
            frame.reset(fillMode, FrameClass.SID_UPDATE);
        }
    }
}
