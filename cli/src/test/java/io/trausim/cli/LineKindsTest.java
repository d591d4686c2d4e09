package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A call over each kind of line, with the timing that is shipped. */
class LineKindsTest extends TwoEnds {
    @ParameterizedTest
    @CsvSource({
        "satop, all, 124, true",
        "satop-rtp, 1, 4, false",
        "cesopsn-1, 1, 4, true",
        "cesopsn-all, all, 124, false",
        "octoi, 1, 4, true",
        "octoi, all, 124, false",
        "serial-1, 1, 4, true",
        "serial-1, 1, 4, false",
        "serial-all, all, 124, true",
        "serial-all, all, 124, false",
        "pipe, 1, 4, true",
        "pipe, 1, 4, false"
    })
    void aCallPassesOverEachKindOfLineInEitherOrder(String kind, String channels, int calls, boolean btsFirst)
            throws Exception {
        String flags = "--channels " + channels;
        Running first = start(btsFirst, line(kind, btsFirst), flags);
        Running second = start(!btsFirst, line(kind, !btsFirst), flags);
        awaitCall(calls, 75);
        // The mode climbs only while both ends speak, however far one of them lags behind the other.
        Processes.await("speech", () -> Processes.meter(btsMeters, "trausim_mode_kbps", "downlink") > 12 * calls);
        assertThat(Processes.scrape(btsMeters))
                .contains("trausim_lateness_worst_seconds", "trausim_lateness_p999_seconds");
        Trausim bts = (btsFirst ? first : second).stop();
        Trausim trau = (btsFirst ? second : first).stop();
        // An end that was late has spoiled what the other one saw, which cannot know why.
        if (!trau.wasLate()) {
            bts.exitsUnlessLate(0);
        }
        if (!bts.wasLate()) {
            trau.exitsUnlessLate(0);
        }
        assertThat(bts.json().get("channels")).hasSize(2 * calls);
        assertThat(bts.channel("downlink").at("/speech/intact").asInt()).isPositive();
        assertThat(trau.channel("uplink").at("/speech/intact").asInt()).isPositive();
    }
}
