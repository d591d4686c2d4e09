package io.trausim.speech.source;

import io.trausim.codec.Codec;
import io.trausim.codec.SpeechSource;
import io.trausim.frame.Frame;
import io.trausim.speech.audio.Audio;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A recording, encoded as it is sent. Silence follows it. */
public final class AudioClip implements Clip {
    private final Audio audio;
    private final Codec codec;
    private final Map<Integer, short[]> byRate = new ConcurrentHashMap<>();

    public AudioClip(Audio audio, Codec codec) {
        this.audio = audio;
        this.codec = codec;
        samplesAt(50 * codec.samplesPerFrame());
    }

    private short[] samplesAt(int rateHz) {
        return byRate.computeIfAbsent(rateHz, rate -> audio.at(rate).samples());
    }

    @Override
    public int frameCount() {
        return audio.frameCount();
    }

    @Override
    public int leadingEmptyFrames() {
        return 0;
    }

    @Override
    public boolean isCoded() {
        return false;
    }

    @Override
    public SpeechSource play() throws IOException {
        return new EncodingSource(codec, new EncodingSource.Samples() {
            private long tick;

            @Override
            public void read(short[] samples, int count) {
                short[] all = samplesAt(50 * count);
                int from = (int) Math.min(tick * count / Frame.TICKS, all.length);
                Arrays.fill(samples, (short) 0);
                System.arraycopy(all, from, samples, 0, Math.min(count, all.length - from));
                tick += Frame.TICKS;
            }

            @Override
            public void skip(int ticks) {
                tick += ticks;
            }
        });
    }
}
