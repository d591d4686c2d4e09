package io.trausim.speech.audio;

import io.trausim.codec.Codec;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.file.SpeechWriter;
import java.io.IOException;

/**
 * Forwards to where this class has moved.
 *
 * @deprecated use {@link io.trausim.speech.file.DecodingWriter}
 */
@Deprecated
public final class DecodingWriter implements SpeechWriter {
    private final io.trausim.speech.file.DecodingWriter moved;

    public DecodingWriter(Codec codec, SampleWriter target) throws IOException {
        moved = new io.trausim.speech.file.DecodingWriter(codec, target);
    }

    @Override
    public void write(SpeechFrame frame) throws IOException {
        moved.write(frame);
    }

    @Override
    public void finish() throws IOException {
        moved.finish();
    }
}
