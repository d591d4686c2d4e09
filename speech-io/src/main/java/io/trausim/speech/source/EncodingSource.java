package io.trausim.speech.source;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSource;
import io.trausim.speech.audio.SpeechEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Encodes samples in the codec and mode that the call asks for. Time alignment drops or repeats samples. */
public final class EncodingSource implements SpeechSource {
    /** Where the samples come from. */
    public interface Samples {
        /** Gives the next 20 ms, at 8 or 16 kHz according to {@code count}. */
        void read(short[] samples, int count);

        /** Skips this many 125 us, or if negative goes back. */
        void skip(int ticks);
    }

    private final Samples source;
    private final short[] samples = new short[Codec.AMR_WB.samplesPerFrame()];
    private SpeechEncoder encoder;
    private boolean started;

    /** Loads the library for the codec that the call starts with, so that its absence shows at once. */
    public EncodingSource(Codec codec, Samples source) throws IOException {
        this.source = source;
        encoder = new SpeechEncoder(codec);
    }

    @Override
    public void next(Mode mode, boolean dtx, SpeechFrame frame) {
        started = true;
        source.read(samples, mode.codec().samplesPerFrame());
        try {
            if (mode == Mode.HR) {
                frame.reset(mode, FrameClass.NO_DATA);
                return;
            }
            if (mode.codec() != encoder.codec()) {
                encoder = new SpeechEncoder(mode.codec());
            }
            encoder.encode(samples, mode, dtx, frame);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void shift(int ticks) {
        if (started) {
            source.skip(ticks);
        }
    }

    @Override
    public void synchronise(int nsyncFrames) {
        encoder.synchronise(nsyncFrames);
    }
}
