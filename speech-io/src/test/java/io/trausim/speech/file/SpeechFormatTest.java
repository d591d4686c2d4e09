package io.trausim.speech.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeechFormatTest {
    @ParameterizedTest
    @CsvSource({"AMR, AMR", "pcma, ALAW", "Ul, ULAW", "tw-ts-002, TWTS001", "mp3, "})
    void aSuffixNamesItsFormatInEitherCase(String suffix, SpeechFormat format) {
        assertThat(SpeechFormat.ofSuffix(suffix)).isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource({"'#!AMR', AMR", "'#!AMR-WB', AWB", "RIFF1234WAVEfmt, WAV", "RF641234WAVE, WAV", "RIFF1234AVI, ", "'', "
    })
    void theFirstOctetsProveSomeFormats(String head, SpeechFormat format) {
        assertThat(SpeechFormat.detect(head.getBytes(StandardCharsets.US_ASCII)))
                .isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "AMR | [amr, efr] | false", "AWB | [amr-wb] | false", "GSM | [fr] | false",
                        "IF2 | [amr, amr-wb, efr] | false",
                "HEX | [amr, amr-wb, fr, efr, hr] | true", "WAV | [amr, amr-wb, fr, efr] | true",
                        "ALAW | [amr, amr-wb, fr, efr] | true", "ULAW | [amr, amr-wb, fr, efr] | true"
            })
    void eachFormatHoldsItsCodecs(SpeechFormat format, String codecs, boolean mixes) {
        assertThat(Stream.of(Codec.values()).filter(format::holds).toList()).hasToString(codecs);
        assertThat(format.mixesCodecs()).isEqualTo(mixes);
    }
}
