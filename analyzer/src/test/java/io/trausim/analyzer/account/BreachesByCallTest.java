package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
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
}
