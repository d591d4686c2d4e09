package io.trausim.analyzer.stream;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.dtx.RxDtxHandler;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import org.jspecify.annotations.Nullable;

/**
 * What has been counted on a stream. These are plain fields: another thread may read them, and see them a little late.
 */
public final class FrameStreamCounters {
    private final long[] types = new long[FrameType.values().length];
    private final long[] classes = new long[FrameClass.values().length];
    private final long[] modes = new long[Mode.values().length];
    private RxDtxHandler dtx = new RxDtxHandler();
    private @Nullable Codec codec;
    private boolean lastHadCrcError;
    private long framesOfCall;
    private long frames;
    private long crcErrors;
    private long damaged;

    private boolean hasSpeechBegun;
    private long calls;
    private long radioLoss;
    private long missing;
    private long syncLosses;

    void startCall() {
        calls++;
        framesOfCall = 0;
        hasSpeechBegun = false;
        dtx = new RxDtxHandler();
    }

    /** Takes back the damage of the last frame. */
    void uncountLastDamage() {
        damaged--;
        if (lastHadCrcError) {
            crcErrors--;
        }
    }

    void countMissing(int frameCount) {
        missing += frameCount;
    }

    void countSyncLoss() {
        syncLosses++;
    }

    /** Counts frames that the radio lost, although no flag within a talkspurt says so. */
    public void countRadioLoss(long frameCount) {
        radioLoss += frameCount;
    }

    /** Replaces the counts that were provisional, as they depend on where the calls turn out to begin and end. */
    public void setFinalCounts(long callCount, long syncLossCount) {
        calls = callCount;
        syncLosses = syncLossCount;
    }

    /** Counts a frame, and returns whether it is one that the radio lost. */
    boolean count(FrameFields fields) {
        countType(fields.type());
        if (fields.isDamaged()) {
            damaged++;
            lastHadCrcError = fields.crc() == CrcStatus.BAD;
            if (lastHadCrcError) {
                crcErrors++;
            }
            return false;
        }
        if (fields.type().codec() == null) {
            return false;
        }
        FrameClass frameClass = fields.speech().frameClass();
        classes[frameClass.ordinal()]++;
        if (frameClass.isSpeech() && !fields.isRaw()) {
            modes[fields.speech().mode().ordinal()]++;
        }
        followStartOfSpeech(fields.type(), frameClass);
        boolean isConcealed = dtx.next(frameClass) == RxDtxHandler.Action.CONCEAL;
        boolean isHarmedUplinkSpeech = isConcealed && frameClass.isSpeech() && fields.direction() == Direction.UPLINK;
        if (!hasSpeechBegun || !isHarmedUplinkSpeech) {
            return false;
        }
        radioLoss++;
        return true;
    }

    /**
     * FR, EFR and HR also use bad frames until the mobile has begun to speak in them. A call's first frame does not
     * show that it has, as real BTSs leave it unmarked.
     */
    private void followStartOfSpeech(FrameType type, FrameClass frameClass) {
        if (type.codec() != codec) {
            codec = type.codec();
            hasSpeechBegun = false;
        }
        if (type.isAdaptive() || (frameClass == FrameClass.SPEECH_GOOD && framesOfCall > 1)) {
            hasSpeechBegun = true;
        }
    }

    /** Counts a frame whose type is in doubt, and nothing about its content. */
    void countType(FrameType type) {
        framesOfCall++;
        frames++;
        types[type.ordinal()]++;
    }

    boolean isInPause() {
        return dtx.isInComfortNoise();
    }

    public long frames() {
        return frames;
    }

    public long frames(FrameType type) {
        return types[type.ordinal()];
    }

    public long frames(FrameClass frameClass) {
        return classes[frameClass.ordinal()];
    }

    public long frames(Mode mode) {
        return modes[mode.ordinal()];
    }

    public long crcErrors() {
        return crcErrors;
    }

    /** Frames that the line has harmed or swallowed while sync held. */
    public long lineDamage() {
        return damaged + missing;
    }

    /**
     * Sound frames within a talkspurt that the BTS marked as bad or degraded, and the uplink's RLP frames with a bad
     * FCS.
     */
    public long radioLoss() {
        return radioLoss;
    }

    public long syncLosses() {
        return syncLosses;
    }

    public long calls() {
        return calls;
    }
}
