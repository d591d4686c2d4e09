package io.trausim.trau.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkSilencesTest {
    private final NetworkSilences silences = new NetworkSilences();
    private long tick;

    private void add(int frames, boolean hadContent, boolean wasExpected) {
        for (int i = 0; i < frames; i++, tick += 160) {
            silences.addPeriod(tick, hadContent, wasExpected);
        }
    }

    @Test
    void onlyMoreThanASecondIsASilence() {
        add(50, false, true);
        add(1, true, true);
        add(51, false, true);
        add(1, true, true);
        add(50, false, true);
        assertThat(silences.all()).containsExactly(new NetworkSilences.Silence(8160, 16_320));
        add(1, false, true);
        assertThat(silences.all()).hasSize(2).endsWith(new NetworkSilences.Silence(16_480, 24_640));
    }

    @Test
    void aCallOnHoldIsSilentAsExpected() {
        add(3, false, true);
        add(200, false, false);
        assertThat(silences.all()).containsExactly(new NetworkSilences.Silence(0, 32_480));
        assertThat(silences.longestUnexpectedFrames()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"0, 100, false", "0, 101, true", "20, 180, false", "20, 181, true"})
    void silenceFillsACallIfItTakesOverTwoSecondsAndNineTenths(int soundFrames, int silentFrames, boolean fills) {
        add(soundFrames, true, true);
        add(silentFrames, false, true);
        assertThat(silences.fillCall()).isEqualTo(fills);
    }
}
