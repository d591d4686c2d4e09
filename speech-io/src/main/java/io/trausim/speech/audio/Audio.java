package io.trausim.speech.audio;

/** A mono recording. */
public record Audio(short[] samples, int rateHz) {
    public Audio at(int otherRateHz) {
        return new Audio(Resampler.convert(samples, rateHz, otherRateHz), otherRateHz);
    }

    /** How many frames of 20 ms it takes, the last of which may be only partly filled. */
    public int frameCount() {
        return (int) ((50L * samples.length + rateHz - 1) / rateHz);
    }
}
