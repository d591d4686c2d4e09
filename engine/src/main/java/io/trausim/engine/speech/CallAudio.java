package io.trausim.engine.speech;

import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.codec.Codec;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.file.AudioFiles;
import io.trausim.speech.file.DecodingWriter;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Decodes the speech that was kept of a call, for a page to play. */
public final class CallAudio {
    private static final int RATE_HZ = 8000;

    private CallAudio() {}

    /**
     * The frames as a WAV file, or nothing if none of them has speech.
     *
     * @throws IOException if their codec cannot be decoded here
     */
    public static byte[] toWav(List<SpeechFrame> frames) throws IOException {
        Optional<Codec> codec = frames.stream()
                .filter(SpeechTally::hasContent)
                .map(frame -> frame.mode().codec())
                .findFirst();
        ByteArrayOutputStream wav = new ByteArrayOutputStream();
        if (codec.isPresent()) {
            SpeechWriter writer = new DecodingWriter(codec.get(), AudioFiles.writer(SpeechFormat.WAV, RATE_HZ, wav));
            for (SpeechFrame frame : frames) {
                writer.write(frame);
            }
            writer.finish();
        }
        return wav.toByteArray();
    }
}
