package io.trausim.speech.file;

import io.trausim.speech.audio.Audio;
import io.trausim.speech.audio.G711;
import io.trausim.speech.audio.SampleWriter;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** WAV files, and raw G.711 at 8 kHz. */
public final class AudioFiles {
    private static final int LOWEST_RATE_HZ = 4000;
    private static final int HIGHEST_RATE_HZ = 384_000;

    private AudioFiles() {}

    /** Reads a file of an audio format. Its channels are mixed to one. */
    public static Audio read(SpeechFormat format, byte[] content) throws IOException {
        Audio audio = format == SpeechFormat.WAV ? readWav(content) : readG711(law(format), content);
        if (audio.samples().length == 0) {
            throw new IOException("it holds no samples");
        }
        return audio;
    }

    public static Audio readG711(G711 law, byte[] content) {
        short[] samples = new short[content.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = law.decode(content[i]);
        }
        return new Audio(samples, 8000);
    }

    private static G711 law(SpeechFormat format) {
        return format == SpeechFormat.ALAW ? G711.A_LAW : G711.MU_LAW;
    }

    private static Audio readWav(byte[] content) throws IOException {
        try (AudioInputStream file = WavVariants.open(content)) {
            int channels = file.getFormat().getChannels();
            float rateHz = file.getFormat().getSampleRate();
            if (rateHz < LOWEST_RATE_HZ
                    || rateHz > HIGHEST_RATE_HZ
                    || channels > 32
                    || file.getFormat().getSampleSizeInBits() > 64) {
                throw new IOException("its rate must be from 4 to 384 kHz, and it may have up to 32 channels");
            }
            byte[] linear = AudioSystem.getAudioInputStream(new AudioFormat(rateHz, 16, channels, true, true), file)
                    .readAllBytes();
            ByteBuffer frames = ByteBuffer.wrap(linear);
            short[] samples = new short[linear.length / 2 / channels];
            for (int i = 0; i < samples.length; i++) {
                int sum = 0;
                for (int channel = 0; channel < channels; channel++) {
                    sum += frames.getShort();
                }
                samples[i] = (short) (sum / channels);
            }
            return new Audio(samples, (int) rateHz);
        } catch (UnsupportedAudioFileException | IllegalArgumentException | ArithmeticException e) {
            throw new IOException("it is not a WAV file of PCM, floating point, A-law or mu-law samples", e);
        }
    }

    /** Starts a file of an audio format. WAV has the rate given and 16 bits; G.711 always has 8 kHz. */
    public static SampleWriter writer(SpeechFormat format, int rateHz, OutputStream out) throws IOException {
        return format == SpeechFormat.WAV ? new WavWriter(rateHz, out) : new G711Writer(law(format), out);
    }

    private record G711Writer(G711 law, OutputStream out) implements SampleWriter {
        @Override
        public int rateHz() {
            return 8000;
        }

        @Override
        public void write(short[] samples, int count) throws IOException {
            for (int i = 0; i < count; i++) {
                out.write(law.encode(samples[i]));
            }
        }
    }

    /** The header needs the length, so the samples wait in a temporary file. */
    private static final class WavWriter implements SampleWriter {
        private final int rateHz;
        private final OutputStream out;
        private final FileChannel spool;
        private final DataOutputStream spooled;

        WavWriter(int rateHz, OutputStream out) throws IOException {
            this.rateHz = rateHz;
            this.out = out;
            spool = FileChannel.open(
                    Files.createTempFile("trausim", ".pcm"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            spooled = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool)));
        }

        @Override
        public int rateHz() {
            return rateHz;
        }

        @Override
        public void write(short[] samples, int count) throws IOException {
            for (int i = 0; i < count; i++) {
                spooled.writeShort(Short.reverseBytes(samples[i]));
            }
        }

        @Override
        public void finish() throws IOException {
            spooled.flush();
            try (spool) {
                AudioFormat format = new AudioFormat(rateHz, 16, 1, true, false);
                AudioSystem.write(
                        new AudioInputStream(Channels.newInputStream(spool.position(0)), format, spool.size() / 2),
                        AudioFileFormat.Type.WAVE,
                        out);
            }
        }
    }
}
