package io.trausim.speech.file;

import io.trausim.codec.SpeechFrame;
import java.io.IOException;

/** Writes coded speech, a frame at a time, to a stream that stays its caller's. */
public interface SpeechWriter {
    void write(SpeechFrame frame) throws IOException;

    /** Writes whatever has been held back. */
    default void finish() throws IOException {}
}
