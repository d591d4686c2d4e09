package io.trausim.speech.file;

import io.trausim.codec.Codec;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.audio.Resampler;
import io.trausim.speech.audio.SampleWriter;
import io.trausim.speech.audio.SpeechDecoder;
import java.io.IOException;
import java.util.Arrays;

/** Decodes frames into samples at a writer's rate, following any change of codec. HR becomes silence. */
public final class DecodingWriter implements SpeechWriter {
    private final SampleWriter target;
    private final short[] converted = new short[2 * Codec.AMR_WB.samplesPerFrame()];
    private SpeechDecoder decoder;
    private Resampler resampler;

    public DecodingWriter(Codec codec, SampleWriter target) throws IOException {
        this.target = target;
        decoder = new SpeechDecoder(codec);
        resampler = new Resampler(50 * codec.samplesPerFrame(), target.rateHz());
    }

    @Override
    public void write(SpeechFrame frame) throws IOException {
        Codec codec = frame.mode().codec();
        if (codec == Codec.HR) {
            Arrays.fill(converted, (short) 0);
            target.write(converted, target.rateHz() / 50);
            return;
        }
        if (codec != decoder.codec() && !frame.frameClass().isEmpty()) {
            decoder = new SpeechDecoder(codec);
            resampler = new Resampler(50 * codec.samplesPerFrame(), target.rateHz());
        }
        short[] samples = decoder.decode(frame);
        target.write(converted, resampler.next(samples, samples.length, converted));
    }

    @Override
    public void finish() throws IOException {
        target.finish();
    }
}
