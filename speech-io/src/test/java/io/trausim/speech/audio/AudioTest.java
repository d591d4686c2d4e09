package io.trausim.speech.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.Platform;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioTest {
    @Test
    void aMissingLibraryNamesItsPackage() {
        assertThatThrownBy(() -> CodecLibrary.load("no-such-codec", 0, "libno-such-codec0"))
                .hasMessageContaining("install the package libno-such-codec0");
    }

    @ParameterizedTest
    @CsvSource({"1000, 7071", "5000, 0"})
    void resamplingKeepsTheBandAndDropsWhatWouldAlias(int toneHz, double rms) {
        short[] tone = new short[44_100];
        IntStream.range(0, tone.length)
                .forEach(i -> tone[i] = (short) (10_000 * Math.sin(2 * Math.PI * toneHz * i / 44_100)));
        assertThat(SpeechDecoder.rms(Resampler.convert(tone, 44_100, 8000), 8000))
                .isCloseTo(rms, within(80.0));
    }

    @Test
    void theNamesAndTheAdviceFitTheSystem() {
        assertThat(CodecLibrary.fileNames(Platform.WINDOWS, "opencore-amrnb", 0))
                .startsWith("libopencore-amrnb-0");
        assertThat(CodecLibrary.advice(Platform.WINDOWS, "opencore-amrnb", 0, "deb"))
                .contains("libopencore-amrnb-0.dll")
                .doesNotContain("deb");
        assertThat(CodecLibrary.advice(Platform.MAC, "opencore-amrnb", 0, "deb"))
                .contains("opencore-amr with Homebrew");
    }
}
