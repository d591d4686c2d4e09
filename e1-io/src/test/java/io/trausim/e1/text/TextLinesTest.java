package io.trausim.e1.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextLinesTest {
    private static List<String> lines(byte[] text) throws IOException {
        TextLines reader = new TextLines(new ByteArrayInputStream(text));
        List<String> lines = new ArrayList<>();
        for (String line = reader.next(); line != null; line = reader.next()) {
            lines.add(reader.number() + ":" + line + (reader.isUnterminated() ? "..." : ""));
        }
        return lines;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void linesEndInAnyWayAndTheEncodingShowsWithOrWithoutItsMark(String charset) throws IOException {
        String text = "a\r\nb\rc\n\nd" + (char) 0xA0 + "e";
        for (String mark : List.of("", Character.toString(0xFEFF))) {
            assertThat(lines((mark + text).getBytes(charset))).containsExactly("1:a", "2:b", "3:c", "4:", "5:d e...");
        }
    }

    @Test
    void aLineMayHave65536Characters() throws IOException {
        assertThat(lines("a".repeat(65_536).getBytes(StandardCharsets.UTF_8))).hasSize(1);
        assertThatThrownBy(() -> lines("a".repeat(65_537).getBytes(StandardCharsets.UTF_8)))
                .hasMessage("line 1 is longer than 65536 characters");
    }

    @ParameterizedTest
    @CsvSource({
        "55555555, false",
        "5555550a, true",
        "5555550d, true",
        "55553030, true",
        "5555010a, false",
        "5555c3a40a, false",
        "555555c3a40a, true",
        "61c2a062c2a00a, true",
        "55c2a055c2a00a, false"
    })
    void textHasALineEndOrZerosNoControlsAndLessThanAQuarterBeyondAscii(String hex, boolean expected) {
        assertThat(TextLines.isText(HexFormat.of().parseHex(hex))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"4765e474, true", "4765c3a474, false", "fffe00d8, false", "47, false"})
    void onlyWhatIsNeitherUtf8NorUtf16IsInALegacyCodePage(String hex, boolean expected) {
        assertThat(TextLines.isInLegacyCodePage(HexFormat.of().parseHex(hex))).isEqualTo(expected);
    }
}
