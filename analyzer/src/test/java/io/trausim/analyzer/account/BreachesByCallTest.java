package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.analyzer.ScriptedLine.ticks;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.Judged;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.TestLine;
import io.trausim.analyzer.TestSignalling;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.codec.Mode;
import java.util.List;
import org.junit.jupiter.api.Test;

class BreachesByCallTest {
    private static List<String> callsAndCounts(ScriptedLine line) {
        return line.judge().outcome().findings().stream()
                .flatMap(Finding::andConsequences)
                .map(finding -> finding.rule() + " on " + finding.place() + " x" + finding.count() + " in call "
                        + finding.call())
                .toList();
    }

    @Test
    void aCallOwnsTheBreachesUntilTheNextBegins() {
        ScriptedLine line = lasting(4).both("efr 0.5-1.2, efr 2.5-3.5").breach(DOWNLINK, Rule.SPARE_BITS, "1-2.6");
        assertThat(callsAndCounts(line))
                .containsExactly("spare-bits on 2.1 downlink x75 in call 1", "spare-bits on 2.1 downlink x5 in call 2");
    }

    @Test
    void aCallDoesNotOwnThoseOfItsNeighbours() {
        ScriptedLine line = lasting(3)
                .on("2.0")
                .both("efr 0.5-2")
                .breach(UPLINK, Rule.SPARE_BITS, "1.5")
                .on("2.1")
                .both("efr 0.6-2.2")
                .on("3.0")
                .both("efr 0.7-2.4")
                .breach(UPLINK, Rule.SPARE_BITS, "1.6");
        assertThat(callsAndCounts(line))
                .containsExactly("spare-bits on 2.0 uplink x1 in call 1", "spare-bits on 3.0 uplink x1 in call 3");
    }

    @Test
    void beforeTheFirstCallABreachHasNoCallAndAStopIsNone() {
        ScriptedLine line = lasting(4.5)
                .both("idle-speech 0-2.5, efr 2.5-4")
                .breach(UPLINK, Rule.SPARE_BITS, "1")
                .breach(UPLINK, Rule.FRAME_MISSING, "1.5");
        assertThat(callsAndCounts(line)).containsExactly("spare-bits on 2.1 uplink x1 in call 0");
    }

    @Test
    void framesAtAnotherRateOnTheBitsOfACallAreThatCalls() {
        ScriptedLine line = lasting(4.5)
                .both("efr 1-4")
                .downlink("idle 2.2-3.5")
                .on("2.1a")
                .downlink("hr 2.4-3.2, hr:crc 2.8-2.82");
        assertThat(callsAndCounts(line))
                .containsExactly("sync-loss on 2.1 downlink x1 in call 1", "crc on 2.1 downlink x1 in call 1");
    }

    @Test
    void aCallWhoseChannelIsNotKnownOwnsNoBreachOfAnyFrames() {
        TestLine line = new TestLine(ticks(3));
        line.call(
                TestLine.channel("2.1", 16),
                Mode.EFR,
                ticks(0.2),
                20,
                (number, fields) -> fields.setCrcSyndrome(0, number == 10 && fields.direction() == DOWNLINK ? 1 : 0));
        new TestSignalling(ScriptedLine.LINK, 1)
                .activate(ticks(1.5), 9, TestSignalling.EFR)
                .release(ticks(2.8), 9)
                .layInto(line);

        assertThat(Judged.of(line.analyze()).findings())
                .containsExactly(
                        "error crc on 2.1 downlink at 0.423 s x1 by device in [1]",
                        "error activation-without-frames on line 1 uplink at 1.500 s x1 by device in [2]");
    }

    @Test
    void aCallOwnsNoBreachOfTheSameChannelOnAnotherLine() {
        Analyzer analyzer = new Analyzer(new Limits(4000, 0, 3));
        lasting(2.5).both("efr 1-2").playTo(analyzer);
        lasting(2.5).numbered(1).both("efr 0.2-0.8").playTo(analyzer);
        analyzer.finish();
        analyzer.frameStream(1, TestLine.channel("2.1", 16), UPLINK)
                .reportLate(Breach.at(Rule.SPARE_BITS, Severity.WARNING, ticks(1.5), ""));

        assertThat(Judged.of(analyzer).findings())
                .containsExactly("warning spare-bits on 2:2.1 uplink at 1.500 s x1 by device in [1]");
    }
}
