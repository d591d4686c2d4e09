package io.trausim.dtx;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;

/**
 * Decides from the voice activity flag what each frame is to be (TS 26.093 A.5.1.1).
 *
 * <p>AMR marks the start of a pause with SID_FIRST, and sends SID_UPDATE as the third frame after it and then as every
 * eighth. FR, EFR and HR give a SID for every frame of a pause and leave the choice to the radio; their hangovers are
 * recalled.
 */
public final class TxDtxHandler {
    /** The speech frames that follow the end of a burst in AMR. */
    public static final int HANGOVER_FRAMES = 7;
    /** From SID_FIRST to the first SID_UPDATE. */
    public static final int FIRST_UPDATE_FRAMES = 3;
    /** From one SID_UPDATE to the next. */
    public static final int UPDATE_PERIOD_FRAMES = 8;

    private static final int FR_HANGOVER_FRAMES = 4;
    private static final int SHORT_BURST_FRAMES = 24;

    private final boolean adaptive;
    private final int hangoverFrames;
    private int silentFrames;
    private int elapsedFrames = SHORT_BURST_FRAMES;
    private int framesToUpdate;
    private int nsyncFrames;
    private boolean speechInNsync;
    private boolean hangover = true;
    private boolean inPause;

    /** Creates a handler in the reset state, as after endless speech. */
    public TxDtxHandler(Codec codec) {
        adaptive = codec.isAdaptive();
        hangoverFrames = codec == Codec.FR ? FR_HANGOVER_FRAMES : HANGOVER_FRAMES;
    }

    /** Starts the synchronisation after a handover: no NO_DATA for this many frames. */
    public void synchronise(int frames) {
        nsyncFrames = frames;
        speechInNsync = false;
    }

    /** Classifies the next frame. With {@code dtx} off it is speech, and the handler is held in its reset state. */
    public FrameClass next(boolean voiceActive, boolean dtx) {
        boolean synchronising = nsyncFrames > 0;
        nsyncFrames = Math.max(0, nsyncFrames - 1);
        speechInNsync = synchronising && (speechInNsync || voiceActive);
        elapsedFrames = !dtx || speechInNsync ? SHORT_BURST_FRAMES : Math.min(elapsedFrames + 1, SHORT_BURST_FRAMES);
        if (voiceActive || !dtx) {
            silentFrames = 0;
            hangover = elapsedFrames >= SHORT_BURST_FRAMES;
        } else if (silentFrames <= hangoverFrames) {
            silentFrames++;
        }
        if (silentFrames == 0 || speechInNsync || (hangover && silentFrames <= hangoverFrames)) {
            inPause = false;
            return FrameClass.SPEECH_GOOD;
        }
        return pauseFrame(synchronising);
    }

    /** Whether enough silent frames have passed for a new comfort noise analysis. If not, a SID repeats the last. */
    public boolean hasFreshAnalysis() {
        return silentFrames > hangoverFrames;
    }

    private FrameClass pauseFrame(boolean synchronising) {
        if (adaptive && !inPause) {
            inPause = true;
            framesToUpdate = FIRST_UPDATE_FRAMES;
            return FrameClass.SID_FIRST;
        }
        if (adaptive && --framesToUpdate == 0) {
            framesToUpdate = UPDATE_PERIOD_FRAMES;
        } else if (adaptive && !synchronising) {
            return FrameClass.NO_DATA;
        }
        if (hasFreshAnalysis()) {
            elapsedFrames = 0;
        }
        return FrameClass.SID_UPDATE;
    }
}
