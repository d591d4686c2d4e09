package io.trausim.speech.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.speech.audio.Audio;
import io.trausim.speech.audio.SampleWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioFilesTest {
    /** A WAV file with one chunk of an odd size before its format. RF64 has octets after its samples too. */
    private static byte[] wav(String magic, int tag, int channels, int rateHz, int bits, String samplesHex) {
        byte[] samples = HexFormat.of().parseHex(samplesHex);
        boolean isRf64 = magic.equals("RF64");
        ByteBuffer file =
                ByteBuffer.allocate(200).order(magic.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        file.put(ascii(magic)).putInt(46 + samples.length).put(ascii("WAVE"));
        if (isRf64) {
            file.put(ascii("ds64")).putInt(16).putLong(0).putLong(samples.length);
        }
        file.put(ascii("note")).putInt(1).putShort((short) 0);
        file.put(ascii("fmt "))
                .putInt(16)
                .putShort((short) tag)
                .putShort((short) channels)
                .putInt(rateHz);
        file.putInt(rateHz * channels * bits / 8)
                .putShort((short) (channels * bits / 8))
                .putShort((short) bits);
        file.put(ascii("data")).putInt(isRf64 ? -1 : samples.length).put(samples);
        return Arrays.copyOf(file.array(), file.position() + (isRf64 ? 8 : 0));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    @ParameterizedTest
    @CsvSource({
        "RIFF, 1, 1, 16, 0001, 256",
        "RIFF, 1, 2, 16, 00010003, 512",
        "RIFX, 1, 1, 16, 0100, 256",
        "RF64, 1, 1, 16, 0001, 256",
        "RIFX, 1, 1, 8, 7f, -256",
        "RIFX, 3, 1, 32, bf000000, -16384",
        "RF64, 6, 1, 8, aa, 32256",
        "RF64, 7, 1, 8, 00, -32124"
    })
    void eachKindOfWavGivesItsSampleInMono(String magic, int tag, int channels, int bits, String hex, short sample)
            throws IOException {
        Audio audio = AudioFiles.read(SpeechFormat.WAV, wav(magic, tag, channels, 8000, bits, hex));
        assertThat(audio.samples()).containsExactly(sample);
        assertThat(audio.rateHz()).isEqualTo(8000);
    }

    @ParameterizedTest
    @CsvSource({"4000, 1, 3999, 1", "384000, 1, 384001, 1", "8000, 32, 8000, 33"})
    void rateAndChannelsHaveLimits(int rateHz, int channels, int refusedHz, int refusedChannels) throws IOException {
        assertThat(AudioFiles.read(SpeechFormat.WAV, wav("RIFX", 1, channels, rateHz, 16, "0000".repeat(channels)))
                        .samples())
                .hasSize(1);
        assertThatThrownBy(() -> AudioFiles.read(SpeechFormat.WAV, wav("RIFX", 1, refusedChannels, refusedHz, 16, "")))
                .hasMessage("its rate must be from 4 to 384 kHz, and it may have up to 32 channels");
    }

    @Test
    void whatIsNoUsableWavIsRefused() {
        for (byte[] content : List.of(
                wav("RIFX", 49, 1, 8000, 16, "00"),
                wav("RIFX", 1, 0, 8000, 16, "00"),
                wav("RIFX", 1, 1, 8000, 4, "00"),
                ascii("RIFX1234WAVEdata0000"),
                ascii("text"))) {
            assertThatThrownBy(() -> AudioFiles.read(SpeechFormat.WAV, content))
                    .hasMessage("it is not a WAV file of PCM, floating point, A-law or mu-law samples");
        }
        assertThatThrownBy(() -> AudioFiles.read(SpeechFormat.ALAW, new byte[0]))
                .hasMessage("it holds no samples");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ALAW | d5fa7aaa2a | [8, 1008, -1008, 32256, -32256]",
                "ULAW | ffce4e8000 | [0, 988, -988, 32124, -32124]",
                "WAV | 0000e80318fcff7f0080 | [0, 1000, -1000, 32767, -32768]"
            })
    void samplesAreWrittenAndReadBack(SpeechFormat format, String lastOctets, String readBack) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SampleWriter writer = AudioFiles.writer(format, 8000, out);
        writer.write(new short[] {0, 1000, -1000, 32_767, -32_768, 99}, 5);
        writer.finish();
        assertThat(out.toByteArray()).endsWith(HexFormat.of().parseHex(lastOctets));
        assertThat(Arrays.toString(AudioFiles.read(format, out.toByteArray()).samples()))
                .isEqualTo(readBack);
    }
}
