package io.trausim.analyzer.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bits.Bits;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternCheckTest {
    private final TestPattern pattern = new TestPattern(7);
    private final List<String> faults = new ArrayList<>();
    private final DataTally tally =
            new DataTally((rule, from, to, count) -> faults.add(rule + " " + count + " in " + from / Frame.TICKS));
    private final PatternCheck check = new PatternCheck(tally);
    private int number;

    private void send(DataRate rate, int blocks, int... wrongBits) {
        for (int i = 0; i < blocks; i++) {
            long[] bits = new long[5];
            pattern.next(bits, rate.blockBits());
            IntStream.of(wrongBits).forEach(bit -> Bits.flip(bits, bit));
            DataBlock block = new DataBlock().reset(rate.format(false));
            rate.write(bits, number, block);
            check.onReceived(block, (long) Frame.TICKS * number++);
        }
    }

    @ParameterizedTest
    @CsvSource({"BPS_600, 16", "BPS_2400, 4", "BPS_9600, 2", "BPS_14400, 2"})
    void wrongBitsAreCountedOnceEachAndASlipIsNoBitError(DataRate rate, int wrongOnTheLine) {
        send(rate, 20);
        send(rate, 1, 3, 11);
        send(rate, 19);
        pattern.next(new long[1], 1);
        send(rate, 20);
        check.restart();
        assertThat(faults).containsExactly("data-bit-error " + wrongOnTheLine + " in 20", "data-slip 1 in 40");
    }

    @Test
    void aPatternThatGivesWayToOtherDataOrToIdleFramesIsNoPass() {
        send(DataRate.BPS_9600, 10);
        for (int i = 0; i < 100; i++) {
            check.onReceived(new DataBlock(), (long) Frame.TICKS * number++);
        }
        assertThat(tally.slips()).isEqualTo(1);
        send(DataRate.BPS_9600, 10);
        send(DataRate.BPS_9600, 10, IntStream.range(0, 192).toArray());
        check.restart();
        assertThat(tally.bitErrors()).isEqualTo(1920);
    }

    @Test
    void thePatternIsFoundThoughOneBitInTenIsWrong() {
        Random random = new Random(1);
        for (int i = 0; i < 150; i++) {
            send(
                    DataRate.BPS_9600,
                    1,
                    IntStream.range(0, 192)
                            .filter(bit -> random.nextInt(10) == 0)
                            .toArray());
        }
        check.restart();
        assertThat((double) tally.bitErrors() / tally.bits()).isBetween(0.09, 0.11);
    }

    @Test
    void syncFramesThatNeverEndAreNoPass() {
        send(DataRate.BPS_14400, 10);
        for (int i = 0; i < 100; i++) {
            check.onReceived(new DataBlock().reset(DataFormat.SYNC_14400), (long) Frame.TICKS * number++);
        }
        assertThat(tally.slips()).isEqualTo(1);
    }

    @Test
    void dataOfTheFarEndsOwnIsNotJudged() {
        send(DataRate.BPS_9600, 50, 5, 45, 85, 125, 165);
        check.restart();
        assertThat(tally.bits()).isZero();
        assertThat(faults).isEmpty();
    }
}
