package io.trausim.analyzer.call;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;

import io.trausim.analyzer.Judged;
import org.junit.jupiter.api.Test;

/** Where the frames alone say when a call ends, as "The edges of a call" in docs/verdicts.md has it. */
class FrameEndingsTest {
    private static Judged uplink(String script) {
        return lasting(6).uplink(script).without(DOWNLINK).judge();
    }

    @Test
    void aNewCallWithinFourTenthsOfASecondGetsAWarning() {
        uplink("efr 1-2, efr:bad 2.4-2.5, efr 2.5-4")
                .assertFinds()
                .assertCalls("2.1 1.000-2.000 released", "2.1 2.400-4.000 released");
        uplink("efr 1-2, efr:bad 2.38-2.5, efr 2.5-4")
                .assertFinds("warning sync-loss on 2.1 uplink at 2.000 x1 by device")
                .assertCalls("2.1 1.000-2.000 released", "2.1 2.380-4.000 released")
                .assertSays("the idle pattern came for only 380 ms; it is taken for the gap between two calls");
    }

    @Test
    void speechThatReturnsWithinASecondIsTheSameCall() {
        uplink("efr 1-2, efr 3-4")
                .assertShows("error sync-loss on 2.1 uplink at 2.000 x1 by device", "2.1 uplink: broken 2.000-3.000")
                .assertCalls("2.1 1.000-4.000 released");
        uplink("efr 1-2, efr 3.02-4").assertShows().assertCalls("2.1 1.000-2.000 released", "2.1 3.020-4.000 released");
    }

    @Test
    void laterItIsTheSameCallOnlyIfTheDownlinkWentOn() {
        lasting(5)
                .uplink("efr 1-2, efr 3.5-4.5")
                .downlink("efr 1-4.5")
                .judge()
                .assertShows("error sync-loss on 2.1 uplink at 2.000 x1 by device", "2.1 uplink: broken 2.000-3.500")
                .assertCalls("2.1 1.000-4.500 released");
    }

    @Test
    void theDownlinkMayOutlastTheUplinkByASecondAndTwoResponseLimits() {
        lasting(6)
                .uplink("efr 1-2")
                .downlink("efr 1-5.2")
                .judge()
                .assertShows("2.1 uplink: edge 2.000-5.200")
                .assertCalls("2.1 1.000-5.200 released");
        lasting(6)
                .uplink("efr 1-2")
                .downlink("efr 1-5.22")
                .judge()
                .assertShows("error call-dropped on 2.1 uplink at 2.000 x1 by device", "2.1 uplink: broken 2.000-5.220")
                .assertCalls("2.1 1.000-5.220 dropped");
    }

    @Test
    void itMayStopUpToThreeSecondsSoonerOnceTheMobileHasFallenSilent() {
        lasting(6.5)
                .uplink("efr 0.5-1.5, efr:bad 1.5-6")
                .downlink("efr 0.5-1.9")
                .judge()
                .assertFinds();
        lasting(6.5)
                .uplink("efr 0.5-1.5, efr:bad 1.5-6")
                .downlink("efr 0.5-1.88")
                .judge()
                .assertFinds("error call-dropped on 2.1 downlink at 1.880 x1 by device");
    }

    @Test
    void moreThanTwoSecondsOfIdleSpeechEndACall() {
        uplink("efr 1-2, idle-speech 2-4, efr 4-5")
                .assertCalls("2.1 1.000-5.000 released")
                .assertFinds("warning no-speech on 2.1 uplink at 2.000 x1 by device");
        uplink("efr 1-2, idle-speech 2-4.02, efr 4.02-5")
                .assertCalls("2.1 1.000-2.000 released", "2.1 4.020-5.000 released")
                .assertFinds();
    }

    @Test
    void anEndInOnesGetsAWarningUnlessTheOtherSideHasHungUpToo() {
        lasting(3).uplink("efr 1-2, ones 2-3").downlink("efr 1-2.1").judge().assertFinds();
        lasting(3)
                .uplink("efr 1-2, ones 2-3")
                .downlink("efr 1-2.1, ones 2.1-3")
                .judge()
                .assertFinds("warning sync-loss on 2.1 uplink at 2.000 x1 by device");
    }

    @Test
    void allCallsThatEndInOnesAtOneInstantAreAFaultOfTheLine() {
        lasting(3)
                .on("2.0")
                .uplink("efr 1-2, ones 2-3")
                .on("3.0")
                .uplink("efr 1-2.1, ones 2.1-3")
                .without(DOWNLINK)
                .judge()
                .assertFinds(
                        "warning sync-loss on 2.0 uplink at 2.000 x1 by device",
                        "warning sync-loss on 3.0 uplink at 2.100 x1 by device");
        lasting(3)
                .on("2.0")
                .uplink("efr 1-2, ones 2-3")
                .on("3.0")
                .uplink("efr 1-2.02, ones 2.02-3")
                .without(DOWNLINK)
                .judge()
                .assertFinds(
                        "warning line-fault on line 1 uplink at 2.000 x1 by line",
                        "  error sync-loss on 2.0 uplink at 2.000 x1",
                        "  error sync-loss on 3.0 uplink at 2.020 x1")
                .assertCalls("2.0 1.000-2.060 cut", "3.0 1.000-2.080 cut");
    }
}
