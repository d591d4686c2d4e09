package io.trausim.bts.radio;

import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Importance;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Rate;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The C/I of one direction over time, and the frame errors that it and other causes bring. An erased frame has errors
 * in class A and is marked bad; a degraded one has errors only in classes B and C.
 */
public final class RadioQuality {
    /** A C/I at which no mode loses frames. */
    public static final double CLEAR_DB = 30;

    /** This far above a mode's lowest C/I the formula gives under one loss in a million, so the model has none. */
    private static final double CLEAR_MARGIN_DB = 7;

    private final SplittableRandom random;
    private @Nullable ErasurePattern pattern;
    private double erasureRatio;
    private long burstFrames;
    private long frameNumber;
    private long harmedFrames;
    private double cirDb = CLEAR_DB;
    private double targetDb = CLEAR_DB;
    private long rampFrames;

    RadioQuality(long seed) {
        random = new SplittableRandom(seed);
    }

    /**
     * The C/I below which a mode should give way to a lower one. These are the model's figures, not a standard's. A
     * rate of 8 kbit/s stands for a half-rate channel.
     */
    public static double lowestCirDb(Mode mode, int rateKbps) {
        if (Rate.of(rateKbps) == Rate.KBPS_8) {
            return switch (mode) {
                case AMR_4_75 -> 6;
                case AMR_5_15 -> 7;
                case AMR_5_90 -> 8;
                case AMR_7_40 -> 16;
                case AMR_7_95 -> 18;
                default -> 12;
            };
        }
        return switch (mode) {
            case AMR_4_75 -> 4;
            case AMR_5_15, WB_6_60 -> 5;
            case AMR_5_90, WB_8_85 -> 6.5;
            case AMR_6_70 -> 8.5;
            case AMR_7_40 -> 10.5;
            case AMR_7_95, WB_12_65, FR, EFR, HR -> 12.5;
            case AMR_10_2, WB_15_85 -> 15.5;
            default -> 18.5;
        };
    }

    /** Moves the C/I to a new value, evenly over some frames. */
    public void rampTo(double newCirDb, long frames) {
        targetDb = newCirDb;
        rampFrames = frames;
        if (frames == 0) {
            cirDb = newCirDb;
        }
    }

    /** Erases this share of the frames, and degrades as many, whatever the C/I. */
    public void setErasureRatio(double ratio) {
        erasureRatio = ratio;
    }

    public void setPattern(ErasurePattern newPattern) {
        pattern = newPattern;
    }

    /** Erases the next frames. */
    public void burst(long frames) {
        burstFrames = frames;
    }

    /** How many frames have been erased or degraded. */
    public long harmedFrames() {
        return harmedFrames;
    }

    double cirDb() {
        return cirDb;
    }

    /** Takes the frame of one period across the air, if one is {@code radiated}. */
    void pass(SpeechFrame frame, boolean radiated, int rateKbps) {
        boolean mustErase = burstFrames > 0 || (pattern != null && pattern.isErased(frameNumber));
        burstFrames = Math.max(0, burstFrames - 1);
        frameNumber++;
        double ratio = erasureRatio + erasureRatioOfCir(frame.mode(), rateKbps);
        double draw = ratio > 0 && radiated ? random.nextDouble() : Double.POSITIVE_INFINITY;
        if (radiated && (mustErase || draw < ratio)) {
            erase(frame);
            harmedFrames++;
        } else if (draw < 2 * ratio && frame.frameClass() == FrameClass.SPEECH_GOOD) {
            damage(frame, frame.mode().classABits(), frame.bitCount());
            frame.reclassify(FrameClass.SPEECH_DEGRADED);
            harmedFrames++;
        }
        ramp();
    }

    /** The ratio is 1 % at 1 dB below the mode's lowest C/I, and ten times as much for every 2 dB less. */
    private double erasureRatioOfCir(Mode mode, int rateKbps) {
        double marginDb = cirDb - lowestCirDb(mode, rateKbps);
        return marginDb > CLEAR_MARGIN_DB ? 0 : 0.01 * StrictMath.pow(10, -(marginDb + 1) / 2);
    }

    private void erase(SpeechFrame frame) {
        if (frame.bitCount() == 0) {
            frame.reset(frame.mode(), FrameClass.NO_DATA);
        } else if (frame.frameClass().isSid()) {
            Bits.flip(frame.bits(), random.nextInt(SpeechFrame.SID_BITS));
            frame.reclassify(FrameClass.SID_BAD);
        } else {
            damage(frame, 0, frame.mode().classABits());
            damage(frame, frame.mode().classABits(), frame.bitCount());
            frame.reclassify(FrameClass.SPEECH_BAD);
        }
    }

    /** Inverts some of the bits in a range of ranks of importance, at least one. */
    private void damage(SpeechFrame frame, int fromRank, int toRank) {
        for (int rank = fromRank + random.nextInt(16); rank < toRank; rank += random.nextInt(1, 40)) {
            Bits.flip(frame.bits(), Importance.speechBit(frame.mode(), rank));
        }
    }

    private void ramp() {
        if (rampFrames > 0) {
            cirDb += (targetDb - cirDb) / (double) rampFrames;
            rampFrames--;
        }
    }
}
