package io.trausim.speech.source;

import io.trausim.codec.SpeechSource;
import java.io.IOException;

/** A speech file held in memory, which any number of calls can send. */
public interface Clip {
    /** How many frames it lasts. */
    int frameCount();

    /** How many of its first frames cannot be told at the far end from those before the clip starts. */
    int leadingEmptyFrames();

    /** Whether it is already coded, and so keeps its own modes and pauses whatever the call asks for. */
    boolean isCoded();

    /** Starts a source that gives the clip once, and then nothing or silence. */
    SpeechSource play() throws IOException;
}
