package io.trausim.analyzer.content;

import java.util.Arrays;

/**
 * Tells G.711 from multiplexed bits. Sound swings to both sides, and its next sample follows from the last few. Bits
 * read as samples are either unpredictable or, where they run in long rows, lopsided.
 */
public final class AudioSigns {
    /** 60 ms: three frames, and three periods of mains hum. */
    public static final int WINDOW_TICKS = 480;

    /** Two tones at once, as in DTMF, take four earlier samples to predict. */
    private static final int ORDER = 4;

    private static final double MOST_UNPREDICTED = 0.6;
    /** Of the large samples, the rarer sign must have more than one in this many. */
    private static final int MOST_LOPSIDED = 5;
    /** The first segment of A-law, on a scale of 32768. */
    private static final int FAINT = 256;
    /** The bits of sub-channels 1 to 3. Sound that is not faint changes some of them. */
    private static final int LOW_BITS = 0x3F;

    private static final int SIGN_BIT = 0x80;

    private static final int[] A_LAW = new int[256];
    private static final int[] MU_LAW = new int[256];

    static {
        for (int octet = 0; octet < 256; octet++) {
            int sign = octet < 0x80 ? -1 : 1;
            int segment = (octet ^ 0x55) >>> 4 & 7;
            int step = 16 * ((octet ^ 0x55) & 0xF) + 8;
            A_LAW[octet] = sign * (segment == 0 ? step : (step + 256) << (segment - 1));
            MU_LAW[octet] = sign * (((8 * (~octet & 0xF) + 132) << (~octet >>> 4 & 7)) - 132);
        }
    }

    private final RecentOctets recent;
    private final double[] correlations = new double[ORDER + 1];
    private final double[] weights = new double[ORDER + 1];
    private final double[] before = new double[ORDER + 1];

    public AudioSigns(RecentOctets recent) {
        this.recent = recent;
    }

    /** Whether the latest octets are speech or tones, in either law. */
    public boolean isSound() {
        return (recent.busyBits(windowStart(), recent.endTick()) & LOW_BITS) != 0
                && (isSound(A_LAW) || isSound(MU_LAW));
    }

    /** Whether they are the faint noise of a pause, which cannot be predicted. */
    boolean isFaintNoise() {
        return isFaintNoise(A_LAW) || isFaintNoise(MU_LAW);
    }

    long windowStart() {
        return Math.max(0, recent.endTick() - WINDOW_TICKS);
    }

    private boolean isSound(int[] law) {
        correlate(law);
        return unpredictedShare() < MOST_UNPREDICTED
                && swingsBothWays(law, (int) (Math.sqrt(correlations[0] / (recent.endTick() - windowStart())) / 2));
    }

    private boolean isFaintNoise(int[] law) {
        for (long tick = windowStart(); tick < recent.endTick(); tick++) {
            if (Math.abs(law[recent.at(tick)]) > FAINT) {
                return false;
            }
        }
        return (recent.busyBits(windowStart(), recent.endTick()) & SIGN_BIT) != 0;
    }

    /** Correlates the window with itself, for the lags 0 to {@link #ORDER} in one pass. */
    private void correlate(int[] law) {
        long lag0 = 0;
        long lag1 = 0;
        long lag2 = 0;
        long lag3 = 0;
        long lag4 = 0;
        long back1 = 0;
        long back2 = 0;
        long back3 = 0;
        long back4 = 0;
        long start = windowStart();
        int count = (int) (recent.endTick() - start);
        for (int i = 0; i < count; i++) {
            long sample = law[recent.at(start + i)];
            lag0 += sample * sample;
            lag1 += sample * back1;
            lag2 += sample * back2;
            lag3 += sample * back3;
            lag4 += sample * back4;
            back4 = back3;
            back3 = back2;
            back2 = back1;
            back1 = sample;
        }
        correlations[0] = (double) lag0;
        correlations[1] = (double) lag1;
        correlations[2] = (double) lag2;
        correlations[3] = (double) lag3;
        correlations[4] = (double) lag4;
    }

    private boolean swingsBothWays(int[] law, int threshold) {
        int above = 0;
        int below = 0;
        for (long tick = windowStart(); tick < recent.endTick(); tick++) {
            int sample = law[recent.at(tick)];
            if (sample > threshold) {
                above++;
            }
            if (sample < -threshold) {
                below++;
            }
        }
        return Math.min(above, below) * MOST_LOPSIDED > above + below;
    }

    /** The share of the energy that the best linear predictor leaves, by the recursion of Levinson and Durbin. */
    private double unpredictedShare() {
        Arrays.fill(weights, 0);
        double error = correlations[0];
        for (int order = 1; order <= ORDER && error > 0; order++) {
            double missed = correlations[order];
            for (int i = 1; i < order; i++) {
                missed -= weights[i] * correlations[order - i];
            }
            double reflection = missed / error;
            System.arraycopy(weights, 0, before, 0, weights.length);
            for (int i = 1; i < order; i++) {
                weights[i] -= reflection * before[order - i];
            }
            weights[order] = reflection;
            error *= 1 - reflection * reflection;
        }
        return error / correlations[0];
    }
}
