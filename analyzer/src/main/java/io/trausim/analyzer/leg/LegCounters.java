package io.trausim.analyzer.leg;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.dtx.RxDtxHandler;
import io.trausim.frame.CrcStatus;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;

/** What has been counted on a leg. These are plain fields: another thread may read them, and see them a little late. */
public final class LegCounters {
    private final long[] types = new long[FrameType.values().length];
    private final long[] classes = new long[FrameClass.values().length];
    private final long[] modes = new long[Mode.values().length];
    private final RxDtxHandler dtx = new RxDtxHandler();
    private long frames;
    private long crcErrors;
    private long damaged;
    private long radioLoss;
    private boolean spoken;
    long missing;
    long syncLosses;
    long calls;

    /** Counts a frame, and returns whether it is one that the radio lost. */
    boolean count(FrameFields fields) {
        countType(fields.type());
        if (fields.isDamaged()) {
            damaged++;
            crcErrors += fields.crc() == CrcStatus.BAD ? 1 : 0;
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
        // FR, EFR and HR also use bad frames for a call that has not begun to speak.
        spoken |= (frameClass == FrameClass.SPEECH_GOOD && frames > 1)
                || fields.type().isAdaptive();
        boolean concealed = dtx.next(frameClass) == RxDtxHandler.Action.CONCEAL;
        boolean lost = spoken && concealed && frameClass.isSpeech() && fields.direction() == Direction.UPLINK;
        radioLoss += lost ? 1 : 0;
        return lost;
    }

    /** Counts a frame whose type is in doubt, and nothing about its content. */
    void countType(FrameType type) {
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

    /** Sound frames within a talkspurt that the BTS marked as bad or degraded. */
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
