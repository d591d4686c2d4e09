package io.trausim.analyzer.result;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.TestLine;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HintsTest {
    private static final Place DOWN = new Place(0, TestLine.channel("2.1", 16), DOWNLINK);
    private static final String RAISE_LIMIT = "; if the line's round trip is that long, raise --response-limit";
    private static final String CHECK_SKEW = "the two directions seem out of step; check the time given with --skew";

    private static List<FrameStreamResult> streams(String uplink, String downlink) {
        return lasting(3.5).uplink(uplink).downlink(downlink).analyze().results();
    }

    private static List<Finding> broken(Rule... rules) {
        return Stream.of(rules).map(rule -> Finding.of(rule, DOWN, 0, 1, "")).toList();
    }

    private static boolean seemsSkewed(List<FrameStreamResult> streams, Rule... rules) {
        return !Hints.onSkew(streams, broken(rules), true).isEmpty();
    }

    @Test
    void anAnswerThatTookLongerThanTheResponseLimitPointsToTheRoundTrip() {
        assertThat(Hints.onRoundTrip(streams("amr 1-3", "amr 2.1-3"), broken(Rule.CMR_IGNORED)))
                .isEmpty();
        assertThat(Hints.onRoundTrip(streams("amr 1-3", "amr 2.12-3"), broken(Rule.CMR_IGNORED)))
                .containsExactly("the downlink began 1.120 s after the uplink" + RAISE_LIMIT);
    }

    @Test
    void soMayAnAnswerWhoseDelayWasNotSeen() {
        List<FrameStreamResult> streams = streams("amr 0-3", "amr 0-3");
        assertThat(Hints.onRoundTrip(streams, broken(Rule.CMR_IGNORED)))
                .containsExactly("the answers may only be late" + RAISE_LIMIT);
        assertThat(Hints.onRoundTrip(streams, broken(Rule.ORDER_IGNORED))).isEmpty();
    }

    @Test
    void theHintOnSkewSaysWhetherToGiveItOrToCheckIt() {
        List<FrameStreamResult> streams = streams("amr 1-3", "amr 1.1-3");
        assertThat(Hints.onSkew(streams, broken(Rule.UFE_MISSING), true)).containsExactly(CHECK_SKEW);
        assertThat(Hints.onSkew(streams, broken(Rule.UFE_MISSING), false))
                .containsExactly("the two files are taken to start together; if the second starts"
                        + " later, say by how much with --skew");
    }

    @Test
    void onlyARuleThatRelatesTheDirectionsCountsAndOnlyInADownlinkThatHasItsUplink() {
        List<FrameStreamResult> streams = streams("amr 1-3", "amr 1.1-3");
        assertThat(seemsSkewed(streams, Rule.CRC)).isFalse();
        assertThat(Hints.onSkew(streams, List.of(Finding.of(Rule.UFE_MISSING, DOWN.opposite(), 0, 1, "")), true))
                .isEmpty();
        assertThat(seemsSkewed(streams("idle 0-3", "amr 1-3"), Rule.UFE_MISSING))
                .isFalse();
    }

    @Test
    void anIgnoredOrderCountsOnlyIfTheTrauHasMovedItsFrames() {
        List<FrameStreamResult> still = streams("amr 1-3", "amr 1.02-3");
        assertThat(seemsSkewed(still, Rule.ORDER_IGNORED)).isFalse();
        assertThat(seemsSkewed(still, Rule.TIMING_JUMP)).isFalse();
        assertThat(seemsSkewed(still, Rule.ORDER_IGNORED, Rule.TIMING_JUMP)).isTrue();
        assertThat(seemsSkewed(
                        streams("amr 1-3, amr:tac=4 1.5-1.52", "amr 1.1-1.6, ones 1.6-1.602, amr 1.602-3"),
                        Rule.ORDER_IGNORED))
                .isTrue();
    }

    @Test
    void anIgnoredPhaseOrderCountsOnlyIfTheTrauHasChangedItsPhase() {
        List<FrameStreamResult> still = streams("amr 1-3", "amr 1.02-3");
        assertThat(seemsSkewed(still, Rule.PHASE_IGNORED)).isFalse();
        assertThat(seemsSkewed(still, Rule.RIF_ALTERNATION)).isFalse();
        assertThat(seemsSkewed(still, Rule.PHASE_IGNORED, Rule.RIF_ALTERNATION)).isTrue();
        assertThat(seemsSkewed(
                        streams("amr 1-3, amr:tac=61 1.5-1.52", "amr 1.1-1.6, amr:other-phase 1.6-3"),
                        Rule.PHASE_IGNORED))
                .isTrue();
    }

    @Test
    void aDownlinkThatIsThereWithinAFrameMayHaveAnsweredBeforeItsFileBegan() {
        List<FrameStreamResult> streams = streams("amr 1-3", "amr 1.019-3");
        assertThat(seemsSkewed(streams, Rule.ORDER_IGNORED)).isTrue();
        assertThat(seemsSkewed(streams, Rule.PHASE_IGNORED)).isTrue();
    }
}
