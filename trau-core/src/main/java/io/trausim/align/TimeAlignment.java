package io.trausim.align;

import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.frame.Rate;

/**
 * Reads and writes TAC, TAE, PAC and PAB. A shift is in ticks of 125 us: positive delays the next downlink frame by
 * ones after this one, negative advances it by leaving out T-bits.
 */
public final class TimeAlignment {
    /** The Phase Alignment Command. */
    public static final int PAC = 61;
    /** 250 us, the largest step in the Static state. */
    public static final int FINE_STEP_TICKS = 2;
    /** 500 us, the unit of TAC values 1 to 39. */
    public static final int COARSE_STEP_TICKS = 4;
    /** 39 x 500 us, the longest delay without TAE. */
    public static final int LONGEST_TAC_TICKS = 156;

    private static final int LAST_DELAY = 39;
    private static final int FIRST_TFO_CODE = 56;
    private static final int DELAY_250_US = 62;
    private static final int ADVANCE_250_US = 63;

    /** The shift for each code of HR at 8 kbit/s. Code 2 is in doubt: the standard may say 3 ms. */
    private static final int[] HALF_RATE_TICKS = {72, 48, 16, 4, 8, 2, -2, 0};

    private TimeAlignment() {}

    /** The shift that a TAC and a TAE (0 if there is none) stand for. Reserved codes mean no change. */
    public static int ticks(int tac, int tae) {
        if (tac <= LAST_DELAY) {
            int delay = COARSE_STEP_TICKS * tac + tae;
            return delay > LONGEST_TAC_TICKS + 1 ? delay - Frame.TICKS : delay;
        }
        return switch (tac) {
            case DELAY_250_US -> FINE_STEP_TICKS;
            case ADVANCE_250_US -> -FINE_STEP_TICKS;
            default -> 0;
        };
    }

    /** The shift that a frame orders or announces. */
    public static int ticks(FrameFields fields) {
        if (fields.has(Control.TA)) {
            return HALF_RATE_TICKS[fields.get(Control.TA)];
        }
        return fields.has(Control.TAC) ? ticks(fields.get(Control.TAC), Math.max(0, fields.get(Control.TAE))) : 0;
    }

    /** Whether a frame orders the downlink's RIF phase inverted, by PAC or PAB. */
    public static boolean invertsPhase(FrameFields fields) {
        int tac = fields.get(Control.TAC);
        return fields.type().isAdaptive() && (tac == PAC || (tac <= LAST_DELAY && fields.get(Control.PAB) == 1));
    }

    /** Whether a frame has a reserved TAC, or TAE or PAB with a TAC that allows neither. */
    public static boolean isReserved(FrameFields fields) {
        int tac = fields.get(Control.TAC);
        if (tac <= LAST_DELAY) {
            return false;
        }
        int firstAllowed = fields.type().isAdaptive() ? FIRST_TFO_CODE : DELAY_250_US;
        return tac < firstAllowed || fields.get(Control.TAE) > 0 || fields.get(Control.PAB) > 0;
    }

    /** Whether a frame is HR at 8 kbit/s, which has a few fixed steps in the uplink and no echo in the downlink. */
    public static boolean hasFixedSteps(FrameFields fields) {
        return fields.type() == FrameType.HR && fields.rate() == Rate.KBPS_8;
    }

    /**
     * Whether a frame is AMR speech at 8 kbit/s, which must give way to a No_Speech frame for an order or an error
     * flag.
     */
    public static boolean lacksRoom(FrameFields fields) {
        return fields.rate() == Rate.KBPS_8
                && fields.type().isAdaptive()
                && fields.speech().frameClass().isSpeech();
    }

    /** Whether a frame that is being built has TAE and PAB. */
    public static boolean hasExtension(FrameFields fields) {
        return fields.type().isAdaptive() && !fields.speech().frameClass().isSpeech();
    }

    /**
     * Writes as much of a shift as the frame can express, once its speech has been set.
     *
     * @return the shift written, which is never further from zero than the one wanted
     */
    public static int write(int ticks, FrameFields fields) {
        if (lacksRoom(fields)) {
            return 0;
        }
        if (hasFixedSteps(fields)) {
            fields.set(Control.TA, halfRateCode(ticks));
        } else if (hasExtension(fields)) {
            int code = ticks < 0
                    ? Frame.TICKS + Math.max(ticks, -FINE_STEP_TICKS)
                    : Math.min(ticks, LONGEST_TAC_TICKS + 1);
            fields.set(Control.TAC, code / COARSE_STEP_TICKS).set(Control.TAE, code % COARSE_STEP_TICKS);
        } else if (ticks >= COARSE_STEP_TICKS) {
            fields.set(Control.TAC, Math.min(ticks / COARSE_STEP_TICKS, LAST_DELAY));
        } else if (Math.abs(ticks) >= FINE_STEP_TICKS) {
            fields.set(Control.TAC, ticks > 0 ? DELAY_250_US : ADVANCE_250_US);
        } else {
            fields.set(Control.TAC, 0);
        }
        return ticks(fields);
    }

    private static int halfRateCode(int ticks) {
        int best = HALF_RATE_TICKS.length - 1;
        for (int code = 0; code < HALF_RATE_TICKS.length; code++) {
            int step = HALF_RATE_TICKS[code];
            if (step * ticks > 0
                    && Math.abs(step) <= Math.abs(ticks)
                    && Math.abs(step) > Math.abs(HALF_RATE_TICKS[best])) {
                best = code;
            }
        }
        return best;
    }
}
