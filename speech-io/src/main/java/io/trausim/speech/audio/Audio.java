package io.trausim.speech.audio;

/** A mono recording. */
public record Audio(short[] samples, int rateHz) {
    public Audio at(int otherRateHz) {
        return new Audio(Resampler.convert(samples, rateHz, otherRateHz), otherRateHz);
    }

    /** The 20 ms frames that it touches. */
    public int frameCount() {
        return (int) ((50L * samples.length + rateHz - 1) / rateHz);
    }
}
