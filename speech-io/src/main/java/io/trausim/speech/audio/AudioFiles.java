package io.trausim.speech.audio;

import io.trausim.speech.file.SpeechFormat;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Forwards to where this class has moved.
 *
 * @deprecated use {@link io.trausim.speech.file.AudioFiles}
 */
@Deprecated
public final class AudioFiles {
    private AudioFiles() {}

    public static Audio read(SpeechFormat format, byte[] content) throws IOException {
        return io.trausim.speech.file.AudioFiles.read(format, content);
    }

    public static Audio readG711(G711 law, byte[] content) {
        return io.trausim.speech.file.AudioFiles.readG711(law, content);
    }

    public static SampleWriter writer(SpeechFormat format, int rateHz, OutputStream out) throws IOException {
        return io.trausim.speech.file.AudioFiles.writer(format, rateHz, out);
    }
}
