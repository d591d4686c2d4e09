package io.trausim.e1.bert;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Timeslots;
import io.trausim.e1.fault.FaultyLine;
import io.trausim.e1.i460.SubChannel;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BertTest {
    private final Timeslots block = new Timeslots(Timeslots.ALL);

    private static BitErrorTest test(Prbs prbs, boolean inverted, String channels) {
        return new BitErrorTest(prbs, inverted, SubChannel.parseList(channels, 16, Timeslots.ALL));
    }

    private void run(BitErrorTest test, FaultyLine line, double seconds) {
        for (int i = 0; i < 50 * seconds; i++) {
            test.transmit(block, 160);
            line.pass(block);
            test.receive(block);
        }
    }

    @ParameterizedTest
    @CsvSource({"PRBS_15, 0001fffbffe7ffaf", "PRBS_11, ffe00c078331fec0"})
    void patternsMeetTheirCheckValues(Prbs prbs, String firstOctets) {
        test(prbs, false, "1").transmit(block, 8);
        assertThat(HexFormat.of().formatHex(block.octets(1), 0, 8)).isEqualTo(firstOctets);
    }

    @ParameterizedTest
    @CsvSource({"PRBS_15, false, all", "PRBS_15, true, 1.2", "PRBS_11, false, '3,4'", "PRBS_11, true, 5.1b"})
    void exactlyTheInjectedErrorsAreCountedAndTheDelayIsMeasured(Prbs prbs, boolean inverted, String channels) {
        BitErrorTest test = test(prbs, inverted, channels);
        test.inject(37, 20_000);
        run(test, new FaultyLine(Timeslots.ALL, 333, 1), 3);
        assertThat(List.of(test.checker().errors(), test.checker().slips(), (long) test.loopTicks()))
                .containsExactly(37L, 0L, 333L);
        assertThat(test.checker().isInverted()).isEqualTo(inverted);
    }

    @Test
    void aSlipIsNotCountedAsErrorsButABurstIs() {
        BitErrorTest test = test(Prbs.PRBS_15, false, "1");
        FaultyLine line = new FaultyLine(Timeslots.ALL, 10, 1);
        run(test, line, 1);
        line.slip(-1);
        run(test, line, 1);
        assertThat(List.of(
                        test.checker().errors(),
                        test.checker().slips(),
                        test.checker().losses()))
                .containsExactly(0L, 1L, 0L);
        line.burst(100);
        run(test, line, 1);
        assertThat(test.checker().errors()).isBetween(340L, 460L);
        assertThat(test.checker().slips()).isOne();
    }

    @ParameterizedTest
    @ValueSource(bytes = {0, -1, 0x55})
    void aDeadLineNeverLocks(byte octet) {
        BitErrorTest test = test(Prbs.PRBS_15, false, "1");
        Arrays.fill(block.octets(1), octet);
        block.setTicks(160);
        test.receive(block);
        assertThat(test.checker().hasEverLocked()).isFalse();
    }

    @Test
    void secondsFollowG821() {
        ErrorSeconds seconds = new ErrorSeconds();
        // . clean, e errored, S severely errored
        (".eS." + "S".repeat(12) + "..S" + ".e........" + "e")
                .chars()
                .forEach(c -> seconds.add(64_000, c == 'S' ? 64 : c == 'e' ? 63 : 0, false));
        assertThat(List.of(seconds.total(), seconds.errored(), seconds.severelyErrored(), seconds.unavailable()))
                .containsExactly(30L, 4L, 1L, 15L);
    }
}
