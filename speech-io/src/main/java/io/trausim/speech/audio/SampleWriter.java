package io.trausim.speech.audio;

import java.io.IOException;

/** Writes mono samples at a fixed rate to a stream that stays its caller's. */
public interface SampleWriter {
    int rateHz();

    void write(short[] samples, int count) throws IOException;

    default void finish() throws IOException {}
}
