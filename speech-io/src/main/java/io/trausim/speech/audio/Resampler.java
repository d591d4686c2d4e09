package io.trausim.speech.audio;

import java.util.Arrays;

/** Changes the sample rate of a stream with a windowed sinc, which keeps aliases out of the speech band. */
public final class Resampler {
    private static final int ZERO_CROSSINGS = 12;
    private static final int TABLE_STEPS = 256;
    private static final float[] KERNEL = new float[ZERO_CROSSINGS * TABLE_STEPS + 1];

    static {
        KERNEL[0] = 1;
        for (int i = 1; i < KERNEL.length; i++) {
            double x = Math.PI * i / TABLE_STEPS;
            KERNEL[i] = (float) (Math.sin(x) / x * (0.5 + 0.5 * Math.cos(x / ZERO_CROSSINGS)));
        }
    }

    private final int fromHz;
    private final int toHz;
    private final double cutoff;
    /** How many input samples the kernel reaches to each side, which is also the stream's delay. */
    private final int reach;

    private short[] window;
    private long inputCount;
    private long outputCount;

    public Resampler(int fromHz, int toHz) {
        this.fromHz = fromHz;
        this.toHz = toHz;
        cutoff = 0.94 * Math.min(1, (double) toHz / fromHz);
        reach = (int) Math.ceil(ZERO_CROSSINGS / cutoff);
        window = new short[2 * reach];
    }

    /** Converts a whole recording, without delay. */
    public static short[] convert(short[] samples, int fromHz, int toHz) {
        if (fromHz == toHz) {
            return samples;
        }
        Resampler resampler = new Resampler(fromHz, toHz);
        short[] converted = new short[(int) ((long) samples.length * toHz / fromHz)];
        for (int i = 0; i < converted.length; i++) {
            converted[i] = resampler.at(samples, (double) i * fromHz / toHz);
        }
        return converted;
    }

    /** Converts the next samples of a stream, and returns how many came out. */
    public int next(short[] samples, int count, short[] converted) {
        if (fromHz == toHz) {
            System.arraycopy(samples, 0, converted, 0, count);
            return count;
        }
        if (window.length < 2 * reach + count) {
            window = Arrays.copyOf(window, 2 * reach + count);
        }
        System.arraycopy(samples, 0, window, 2 * reach, count);
        int produced = 0;
        for (; outputCount * fromHz < (inputCount + count) * toHz; outputCount++) {
            converted[produced++] = at(window, reach + (double) (outputCount * fromHz - inputCount * toHz) / toHz);
        }
        inputCount += count;
        System.arraycopy(window, count, window, 0, 2 * reach);
        return produced;
    }

    private short at(short[] samples, double position) {
        double sum = 0;
        for (int i = Math.max(0, (int) position - reach + 1);
                i <= Math.min(samples.length - 1, (int) position + reach);
                i++) {
            int index = (int) (Math.abs(i - position) * cutoff * TABLE_STEPS + 0.5);
            if (index < KERNEL.length) {
                sum += samples[i] * KERNEL[index];
            }
        }
        return (short) Math.max(Short.MIN_VALUE, Math.min(Math.round(sum * cutoff), Short.MAX_VALUE));
    }
}
