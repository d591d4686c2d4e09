package io.trausim.analyzer.result;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.trausim.analyzer.data.DataComparison;
import io.trausim.analyzer.data.DataTally;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import io.trausim.frame.FrameType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FrameStreamResultTest {
    private static FrameStreamResult uplink(String script) {
        return lasting(5).uplink(script).without(DOWNLINK).analyze().results().get(0);
    }

    private static FrameStreamResult inRun(FrameStreamResult seen, DataTally tally, long lostOnAir) {
        return new FrameStreamResult(seen.frameStream(), seen.circuit(), null, tally, lostOnAir, Map.of(), false);
    }

    @Test
    void typesAreCountedWithTheCommonestFirstAndClassesInTheirOwnOrder() {
        FrameStreamResult result = uplink("efr 1-1.4, amr 1.4-3, amr:bad 2-3");

        assertThat(result.types()).containsExactly(entry(FrameType.AMR, 80L), entry(FrameType.EFR, 20L));
        assertThat(result.classes())
                .containsExactly(entry(FrameClass.SPEECH_GOOD, 50L), entry(FrameClass.SPEECH_BAD, 50L));
        assertThat(result.modes()).containsExactly(entry(Mode.AMR_12_2, 80L));
        assertThat(result.data()).isNull();
    }

    @Test
    void aTypeIsNamedIfItHasMoreThanOneFrameInAHundred() {
        assertThat(uplink("efr 0.5-4.5, amr 2-2.04").carries()).isEqualTo("efr 16k");
        assertThat(uplink("efr 0.5-4.48, amr 2-2.04").carries()).isEqualTo("efr+amr 16k");
        assertThat(uplink("sync14400 1-1.5, data14400 1.5-3").carries()).isEqualTo("data 16k");
    }

    @Test
    void radioLossIsWhatTheLineShowsOrWhatTheRadioModelDidIfThatIsMore() {
        FrameStreamResult seen = uplink("efr 1-2, efr:bad 1.5-1.6");
        assertThat(inRun(seen, null, 4).radioLoss()).isEqualTo(5);
        assertThat(inRun(seen, null, 6).radioLoss()).isEqualTo(6);
    }

    @Test
    void theRemarksNameSeveralCallsAndTheRangeOfModes() {
        assertThat(uplink("efr 1-2").remarks()).isEmpty();
        assertThat(uplink("efr 0.5-1, efr 3-4").remarks()).isEqualTo("2 calls");
        assertThat(uplink("amr 1-2").remarks()).isEqualTo("mode 12.2");
        assertThat(uplink("amr 1-2, amr5.9 2-3").remarks()).isEqualTo("modes 5.90-12.2");
    }

    @Test
    void anUplinkThatAlwaysGivesTheSameOrderIsRemarkedOn() {
        assertThat(lasting(2)
                        .uplink("efr:tac=4 1-1.5")
                        .downlink("efr 1-1.5")
                        .analyze()
                        .results())
                .extracting(FrameStreamResult::remarks)
                .containsExactly("asks for 2 ms throughout", "");
    }

    @Test
    void aDownlinkSaysWhenItWasAlignedOrElseHowOftenItMoved() {
        List<FrameStreamResult> results = lasting(3)
                .uplink("efr 1-2.5, efr:tac=4 1.5-1.52")
                .downlink("efr 1-1.6, ones 1.6-1.602, efr 1.602-2.5")
                .analyze()
                .results();
        assertThat(results).extracting(FrameStreamResult::remarks).containsExactly("", "aligned at 1.602 s");

        results.get(1).circuit().markMisaligned();
        assertThat(results).extracting(FrameStreamResult::remarks).containsExactly("", "moved 1 times");
    }

    @Test
    void aDownlinkThatNeedsNoOrderIsAlignedFromItsFirstFrame() {
        assertThat(lasting(1).both("efr 0-1").analyze().results())
                .extracting(FrameStreamResult::remarks)
                .containsExactly("", "aligned at 0.000 s");
    }

    @Test
    void aDataCallSaysItsKindAndHowManyBitsWereChecked() {
        DataTally tally = new DataTally((rule, fromTick, toTick, count) -> {});
        FrameStreamResult result = inRun(uplink("data9600 1-2"), tally, 0);
        assertThat(result.remarks()).isEqualTo("transparent at 9600 bit/s");

        DataBlock block = new DataBlock();
        DataRate.BPS_9600.write(new long[3], 0, block);
        DataComparison comparison = new DataComparison(10, tally);
        comparison.onSent(block, 0);
        comparison.onReceived(block, 0);
        assertThat(result.remarks()).isEqualTo("transparent at 9600 bit/s; 192 bits checked, 0 errors, 0 slips");
    }
}
