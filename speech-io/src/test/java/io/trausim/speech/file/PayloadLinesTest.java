package io.trausim.speech.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.SpeechFrame;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text with one RTP payload a line. */
class PayloadLinesTest {
    private static final String FR = "daa7aaa51a502038e46db91b502038e46db91b502038e46db91b502038e46db91b";
    private static final String HR = "932fb5e509773a098ef8925c30c8";
    private static final String AMR_4_75 = "f004000000000000000000000000";
    private static final String AMR_5_90 = "f014000000000000000000000000000000";

    private static byte[] text(String lines) {
        return (lines.replace(' ', '\n') + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static List<SpeechFrame> read(byte[] text) throws IOException {
        return CodedFilesTest.all(SpeechFormat.HEX.reader(text));
    }

    @ParameterizedTest
    @CsvSource({
        "HEX, " + FR + " NULL, fr speech_good; fr no_data",
        "HEX, " + HR + " NULL, hr speech_good; hr no_data",
        "HEX, " + AMR_5_90 + " NULL " + AMR_4_75 + ", 5.90 speech_good; 5.90 no_data; 4.75 speech_good",
        "HEX, " + AMR_5_90 + " " + FR + ", 5.90 speech_good; fr speech_good",
        "TWTS001, e1" + FR + " ea" + FR + " e6, fr speech_good; fr speech_bad; fr no_data",
        "TWTS001, 01" + HR + " 02" + HR + " 20" + HR + " 60" + HR
                + " 10 78, hr speech_good; hr speech_degraded; hr sid_update; hr speech_bad; hr sid_bad; hr no_data",
        "TWTS001, " + AMR_5_90 + " f07c, 5.90 speech_good; 5.90 no_data"
    })
    void theCodecIsRecognisedAndTheLinesAreWrittenAgainAsTheyWere(SpeechFormat format, String lines, String frames)
            throws IOException {
        List<SpeechFrame> read = read(text(lines));
        assertThat(String.join("; ", CodedFilesTest.named(read))).isEqualTo(frames);
        assertThat(CodedFilesTest.written(format, format.codecOf(text(lines)), read))
                .isEqualTo(text(lines));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void commentsSpacesAndAByteOrderMarkAreIgnored(String charset) throws IOException {
        String lines = "\uFEFF# a call\r\n\r\n" + FR.replace("a5", " A5 ") + " # silence\r\nnull\r\n";
        assertThat(CodedFilesTest.named(read(lines.getBytes(charset)))).containsExactly("fr speech_good", "fr no_data");
    }

    @Test
    void aFileIsReadBeyondItsFirstBatch() throws IOException {
        assertThat(read(text((HR + " ").repeat(3001)))).hasSize(3001);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                FR + " abc | line 2 is neither whole octets in hex nor NULL",
                "xy | line 1 is neither whole octets in hex nor NULL",
                FR + " d000 | line 2 is no payload of any known codec"
                        + " (as fr, a payload of 2 octets is not made of fr frames)",
                HR + HR + " | line 1 is no payload of any known codec (as hr, it has 28 octets)",
                "00ffbfffffffffffffffffffffffffffffffffff | line 1 is a TRAU frame, not an RTP payload;"
                        + " 'trausim extract' gets the speech out of those"
            })
    void aWrongLineIsNamed(String lines, String message) {
        assertThatThrownBy(() -> read(text(lines))).hasMessage(message);
    }

    @Test
    void aLineOfAnotherCodecThanTheOneAskedForIsRefused() {
        assertThatThrownBy(() ->
                        CodedFilesTest.all(SpeechFormat.HEX.reader(Codec.EFR, new ByteArrayInputStream(text(FR)))))
                .hasMessage("line 1 is no payload of efr (as efr, a payload of 33 octets is not made of efr frames)");
    }

    @ParameterizedTest
    @CsvSource({
        FR + ", true",
        "NULL, false",
        "'', false",
        FR + " " + FR + " d000, false",
        FR + " " + FR + " " + FR + " d000, true"
    })
    void itTakesOnePayloadToShowSuchAFileOrThreeBeforeAWrongOne(String lines, boolean shown) {
        byte[] head = Arrays.copyOf(text(lines), text(lines).length + 3);
        assertThat(SpeechFormat.isPayloadText(head)).isEqualTo(shown);
    }
}
