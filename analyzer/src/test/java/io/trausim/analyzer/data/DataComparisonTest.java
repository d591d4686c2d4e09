package io.trausim.analyzer.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bits.Bits;
import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataComparisonTest {
    private final List<String> faults = new ArrayList<>();
    private final DataTally tally =
            new DataTally((rule, from, to, count) -> faults.add(rule + " at " + from / 160 + " x" + count));
    private final DataComparison comparison = new DataComparison(4, tally);

    /** The block of 9,600 bit/s with a number, with its first bits wrong. */
    private static DataBlock block(int number, int wrongBits) {
        long[] bits = new Random(number).longs(5).toArray();
        IntStream.range(0, wrongBits).forEach(bit -> Bits.flip(bits, bit));
        DataBlock block = new DataBlock();
        DataRate.BPS_9600.write(bits, 0, block);
        return block;
    }

    private void send(int blocks) {
        IntStream.range(0, blocks).forEach(number -> comparison.onSent(block(number, 0), 160L * number));
    }

    @Test
    void wrongBitsInTheBlockThatIsDueAreCounted() {
        send(2);
        comparison.onReceived(block(0, 0), 0);
        comparison.onReceived(block(1, 5), 160);
        assertThat(faults).containsExactly("data-bit-error at 1 x5");
        assertThat(tally.bits()).isEqualTo(384);
        assertThat(comparison.hasSettled(160)).isTrue();
    }

    @Test
    void blocksThatAreMissingInARowAreOneSlip() {
        send(4);
        comparison.onReceived(block(0, 0), 0);
        comparison.onReceived(block(3, 0), 160);
        assertThat(faults).containsExactly("data-slip at 1 x1");
    }

    @Test
    void aBlockThatComesTwiceIsASlip() {
        send(2);
        comparison.onReceived(block(0, 0), 0);
        comparison.onReceived(block(0, 0), 160);
        comparison.onReceived(block(1, 0), 320);
        assertThat(faults).containsExactly("data-slip at 1 x1");
    }

    @ParameterizedTest
    @CsvSource({"3, data-bit-error at 0 x3", "4, data-slip at 0 x1"})
    void aBlockIsTakenForAnEqualLaterOneOnlyIfMoreThanThreeBitsDiffer(int differentBits, String fault) {
        send(1);
        comparison.onSent(block(0, differentBits), 160);
        comparison.onReceived(block(0, differentBits), 0);
        assertThat(faults).containsExactly(fault);
    }

    @ParameterizedTest
    @CsvSource({"640, false", "641, true"})
    void aBlockIsGivenUpAfterTheLongestTransit(long tick, boolean isLost) {
        send(1);
        comparison.advance(tick);
        assertThat(faults).isEqualTo(isLost ? List.of("data-slip at 0 x1") : List.of());
        assertThat(comparison.hasSettled(0)).isEqualTo(isLost);
    }

    @Test
    void aRateOutlastsThreeBlocksThatDoNotNameIt() {
        RateMemory memory = new RateMemory();
        FrameFields fields = block(0, 0).write(16, Direction.UPLINK, new FrameFields());
        Arrays.fill(fields.data(), 0);
        DataBlock nameless = new DataBlock();
        nameless.read(fields);
        assertThat(Stream.of(block(0, 0), nameless, nameless, nameless, nameless)
                        .map(memory::of))
                .containsExactly(DataRate.BPS_9600, DataRate.BPS_9600, DataRate.BPS_9600, DataRate.BPS_9600, null);
    }
}
