package io.trausim.engine.text;

import static io.trausim.engine.Runs.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTest {
    private static Value typed(String text) {
        return Value.of(text, "--x");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "125us, 1",
        "250 \u00b5s, 2",
        ".5ms, 4",
        "2 S, 16000",
        "1min, 480000",
        "1.5m, 720000",
        "1h, 28800000"
    })
    void aTimeIsReadInTicks(String text, long ticks) {
        assertThat(typed(text).ticks()).isEqualTo(ticks);
    }

    @Test
    void aTimeMayBeAtEitherLimitButNotBeyondOrBetweenTicks() {
        assertThat(typed("-250us").ticks(-2, 8)).isEqualTo(-2);
        assertThat(typed("1ms").ticks(-2, 8)).isEqualTo(8);
        assertThat(refusal(() -> typed("-375us").ticks(-2, 8)))
                .isEqualTo("--x: -375us is not between -250 us and 1 ms");
        assertThat(refusal(() -> typed("1125us").ticks(-2, 8)))
                .isEqualTo("--x: 1125us is not between -250 us and 1 ms");
        assertThat(refusal(() -> typed("100us").ticks(-2, 8)))
                .isEqualTo("--x: 100us is not a multiple of 125 us, the step of an E1 line; the nearest is 125 us");
    }

    @Test
    void aWholeNumberMayBeAtEitherLimitButNotBeyond() {
        assertThat(typed("1").whole(1, 3)).isEqualTo(1);
        assertThat(typed(" 3 ").whole(1, 3)).isEqualTo(3);
        assertThat(refusal(() -> typed("0").whole(1, 3))).isEqualTo("--x: 0 is not between 1 and 3");
        assertThat(refusal(() -> typed("4").whole(1, 3))).isEqualTo("--x: 4 is not between 1 and 3");
        assertThat(refusal(() -> typed("2.5").whole(1, 3))).isEqualTo("--x: '2.5' is not a whole number");
    }

    @Test
    void aNumberMayHaveItsUnit() {
        assertThat(typed("7.5 dB").number("db", 0, 7.5)).isEqualTo(7.5);
        assertThat(typed("0").number("db", 0, 7.5)).isZero();
        assertThat(typed("50%").ratio()).isEqualTo(0.5);
        assertThat(typed("1e-3").ratio()).isEqualTo(0.001);
        assertThat(refusal(() -> typed("7.6").number("db", 0, 7.5))).isEqualTo("--x: 7.6 is not between 0 and 7.5db");
        assertThat(refusal(() -> typed("-0.1").ratio())).isEqualTo("--x: -0.1 is not between 0 and 1");
        assertThat(refusal(() -> typed("NaN").ratio())).isEqualTo("--x: 'NaN' is not a number such as 12.5");
    }

    @ParameterizedTest
    @CsvSource({"UL, uplink", "down, downlink", "Up_Link, uplink", "16 kbit/s, 16", "gsm-fr, fr"})
    void aChoiceHasOtherSpellings(String text, String choice) {
        assertThat(typed(text).choice("word", List.of("uplink", "downlink", "16", "fr")))
                .isEqualTo(choice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ulpink | --x: unknown word 'ulpink'; did you mean 'uplink'?
            sideways | --x: unknown word 'sideways'; use one of uplink, 16, fr
            efr | --x: unknown word 'efr'; use one of uplink, 16, fr
            161 | --x: unknown word '161'; use one of uplink, 16, fr
            """)
    void onlyANearAndHarmlessChoiceIsSuggested(String text, String message) {
        assertThat(refusal(() -> typed(text).choice("word", List.of("uplink", "16", "fr"))))
                .isEqualTo(message);
    }
}
