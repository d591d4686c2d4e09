package io.trausim.e1.fault;

import static io.trausim.e1.capture.RecordingSink.counting;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Interval;
import io.trausim.e1.Timeslots;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultyLineTest {
    private int sentTicks;

    /** Sends octets that count the ticks on timeslot 1, and returns what arrives in hex. */
    private String pass(FaultyLine line, int ticks) {
        Timeslots block = new Timeslots(2);
        block.setTicks(ticks);
        for (int i = 0; i < ticks; i++) {
            block.octets(1)[i] = (byte) sentTicks++;
        }
        line.pass(block);
        return HexFormat.of().formatHex(block.octets(1), 0, ticks);
    }

    private static Map<FaultyLine.Harm, List<Interval>> harms(FaultyLine line) {
        return Stream.of(FaultyLine.Harm.values())
                .filter(harm -> !line.episodes(harm).isEmpty())
                .collect(Collectors.toMap(
                        harm -> harm, harm -> line.episodes(harm).overlapping(Interval.ALWAYS)));
    }

    @Test
    void aCleanLineOnlyDelaysAndStartsIdle() {
        FaultyLine line = new FaultyLine(2, 3, 1);
        assertThat(pass(line, 2) + pass(line, 4)).isEqualTo("555555000102");
        assertThat(harms(line)).isEmpty();
    }

    @Test
    void anOutageGivesZerosAndAisGivesOnesForTheirTime() {
        FaultyLine line = new FaultyLine(2, 0, 1);
        assertThat(pass(line, 2)).isEqualTo("0001");
        line.outage(3);
        assertThat(pass(line, 2) + pass(line, 2)).isEqualTo("00000005");
        line.ais(1);
        assertThat(pass(line, 2) + pass(line, 1)).isEqualTo("ff0708");
        assertThat(harms(line))
                .isEqualTo(Map.of(
                        FaultyLine.Harm.OUTAGE, List.of(new Interval(2, 5)),
                        FaultyLine.Harm.AIS, List.of(new Interval(6, 7))));
    }

    @ParameterizedTest
    @CsvSource({"1, 02020304, 3", "-1, 03040506, 1", "-2, 04050607, 0", "-3, 02020202, 159"})
    void aSlipChangesTheDelayAndOneThatTheDelayCannotGiveAdds20Ms(int slipTicks, String octets, int delayTicks) {
        FaultyLine line = new FaultyLine(2, 2, 1);
        pass(line, 4);
        line.slip(slipTicks);
        assertThat(pass(line, 4)).isEqualTo(octets);
        assertThat(line.delayTicks()).isEqualTo(delayTicks);
        assertThat(harms(line)).isEqualTo(Map.of(FaultyLine.Harm.SLIP, List.of(new Interval(4, 5))));
    }

    @ParameterizedTest
    @CsvSource({"1000, 7, 10", "1000, 8, 9", "-1000, 7, 10", "-1000, 8, 11"})
    void aDriftSlipsOnceItHasAddedUpToAFrame(double ppm, int blocks, int delayTicks) {
        FaultyLine line = new FaultyLine(2, 10, 1);
        line.setDriftPpm(ppm);
        for (int i = 0; i < blocks; i++) {
            pass(line, 125);
        }
        assertThat(line.delayTicks()).isEqualTo(delayTicks);
    }

    @Test
    void aBurstSpoilsOnlyItsOwnTime() {
        FaultyLine line = new FaultyLine(2, 0, 1);
        line.burst(12);
        assertThat(pass(line, 8) + pass(line, 8))
                .doesNotStartWith(counting(0, 12))
                .endsWith(counting(12, 16));
        assertThat(harms(line)).isEqualTo(Map.of(FaultyLine.Harm.BURST, List.of(new Interval(0, 12))));
    }

    @Test
    void theSameSeedHitsTheSameBitsHoweverTheLineIsCut() {
        FaultyLine whole = new FaultyLine(2, 0, 7);
        FaultyLine cut = new FaultyLine(2, 0, 7);
        whole.setBitErrorRatio(0.02);
        cut.setBitErrorRatio(0.02);
        String arrived = pass(whole, 160);
        sentTicks = 0;
        assertThat(pass(cut, 1) + pass(cut, 100) + pass(cut, 59))
                .isEqualTo(arrived)
                .isNotEqualTo(counting(0, 160));
        assertThat(harms(whole)).isEqualTo(Map.of(FaultyLine.Harm.BIT_ERRORS, List.of(new Interval(0, 160))));
        whole.setBitErrorRatio(0);
        assertThat(pass(whole, 160)).isEqualTo(counting(160, 320));
    }
}
