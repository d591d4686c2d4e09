package io.trausim.speech.file;

import io.trausim.codec.SpeechFrame;
import java.io.IOException;

/** Reads coded speech, a frame at a time. */
public interface SpeechReader {
    /** Reads the next frame, or returns false at the end. */
    boolean read(SpeechFrame frame) throws IOException;
}
