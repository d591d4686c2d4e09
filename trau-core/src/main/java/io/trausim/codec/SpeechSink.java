package io.trausim.codec;

/** Takes one frame of speech for every 20 ms. */
public interface SpeechSink {
    /** Takes the next frame, which is valid only during the call. */
    void accept(SpeechFrame frame);

    /** Returns a sink that feeds this one and then another. */
    default SpeechSink and(SpeechSink other) {
        return frame -> {
            accept(frame);
            other.accept(frame);
        };
    }
}
