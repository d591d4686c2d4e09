package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.analyzer.ScriptedLine.ticks;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.Judged;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.TestSignalling;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * Which direction has the wrong codec, and for how long it may. A change to AMR is believed with its first frame, and
 * any other with its second.
 */
class CodecCheckTest {
    private static final int OTHER_CHANNEL = 11;

    private static ScriptedLine call(String uplink, String downlink) {
        return lasting(5.5).uplink(uplink).downlink(downlink);
    }

    private static Judged signalled(String orders, String uplink, String downlink) {
        return call(uplink, downlink).signalling(orders + ", release 5").judge();
    }

    /** The BSC's orders are in the capture, but the call's own activation is not. */
    private static void activateAnotherChannel(TestSignalling link) {
        link.activate(ticks(0.3), OTHER_CHANNEL, TestSignalling.SIGNALLING_ONLY);
    }

    @Test
    void withoutSignallingTheDownlinkIsTakenToBeWrong() {
        Judged judged = call("efr 1-5", "amr 1-5")
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: mute 1.000-5.000")
                .assertSays("the uplink is efr but the downlink is amr, for 4.000 s");
        assertThat(judged.calls().get(0).isOneWay()).isTrue();
    }

    @Test
    void theDownlinkMayBeInTheLastCallsCodecForOneResponseLimit() {
        call("amr 1-5", "efr 1-2.1, amr 2.1-5").judge().assertShows("2.1 downlink: edge 1.000-2.100");
        call("amr 1-5", "efr 1-2.12, amr 2.12-5")
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: mute 1.000-2.120");
    }

    @Test
    void onlyTheDownlinksFirstCodecCanBeTheLastCalls() {
        call("efr 1-5", "efr 1-5, amr 1.2-1.5")
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 1.200 x1 by device", "2.1 downlink: mute 1.200-1.520");
    }

    @Test
    void theDownlinkHasOneResponseLimitToFollowTheUplink() {
        call("efr 1-2, amr 2-5", "efr 1-3.1, amr 3.1-5").judge().assertShows("2.1 downlink: edge 2.000-3.100");
        call("efr 1-2, amr 2-5", "efr 1-3.12, amr 3.12-5")
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 2.000 x1 by device", "2.1 downlink: mute 2.000-3.120");
    }

    @Test
    void theDownlinkMayAlsoChangeOneResponseLimitBeforeTheUplink() {
        call("efr 1-3.1, amr 3.1-5", "efr 1-2, amr 2-5").judge().assertShows("2.1 downlink: edge 2.000-3.100");
        call("efr 1-3.12, amr 3.12-5", "efr 1-2, amr 2-5")
                .judge()
                .assertFinds("error type-mismatch on 2.1 downlink at 2.000 x1 by device");
    }

    @Test
    void anUplinkThatStraysForNoMoreThanTheResponseLimitIsTheWrongOne() {
        call("efr 1-5, amr 2-3.08", "efr 1-5")
                .judge()
                .assertShows("error type-mismatch on 2.1 uplink at 2.000 x1 by device", "2.1 uplink: mute 2.000-3.100")
                .assertSays("the call is efr but the uplink is amr, for 1.100 s");
        call("efr 1-5, amr 2-3.1", "efr 1-5")
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 2.000 x1 by device", "2.1 downlink: mute 2.000-3.120");
    }

    @Test
    void aBriefChangeThatTheDownlinkFollowsIsNoStray() {
        call("efr 1-5, amr 2-2.5", "efr 1-5, amr 2.6-3.1")
                .judge()
                .assertShows("2.1 downlink: edge 2.000-2.520, edge 2.600-3.120");
    }

    @Test
    void aBriefChangeOnTheWayToAThirdCodecIsNoStray() {
        call("efr 1-2, amr 2-2.5, fr 2.5-5", "efr 1-2.8, fr 2.8-5")
                .judge()
                .assertShows("2.1 downlink: edge 2.000-2.820");
    }

    @Test
    void aBriefCodecAtEitherEndOfTheUplinkIsNoStray() {
        call("efr 1-1.5, amr 1.5-4.5, efr 4.5-5", "amr 1-5")
                .judge()
                .assertShows("2.1 downlink: edge 1.000-1.500, edge 4.520-5.000");
    }

    @Test
    void aCodecGoesOnThroughAGap() {
        call("efr 1-5", "amr 1-2.5, amr 4-5")
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 1.000 x1 by device",
                        "  error sync-loss on 2.1 downlink at 2.500 x1",
                        "2.1 downlink: mute 1.000-2.500, broken 2.500-4.000, mute 4.000-5.000");
    }

    @Test
    void anUplinkThatChangesWithoutAModeModifyIsTheWrongOne() {
        call("efr 1-2, amr 2-5", "efr 1-5")
                .signalling(CodecCheckTest::activateAnotherChannel)
                .judge()
                .assertShows("error type-mismatch on 2.1 uplink at 2.000 x1 by device", "2.1 uplink: mute 2.000-5.000");
        call("efr 1-2, amr 2-5", "efr 1-5")
                .signalling(link -> {
                    activateAnotherChannel(link);
                    link.order(ticks(1.9), 0x29, OTHER_CHANNEL, "06 04 00 " + TestSignalling.SIGNALLING_ONLY);
                })
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 2.000 x1 by device", "2.1 downlink: mute 2.000-5.000");
    }

    @Test
    void anUplinkThatComesToTheDownlinksCodecLateAndUnaskedWasTheWrongOne() {
        call("efr 1-2.52, amr 2.52-5", "amr 1-5")
                .signalling(CodecCheckTest::activateAnotherChannel)
                .judge()
                .assertFinds("error type-mismatch on 2.1 uplink at 1.000 x1 by device");
        call("efr 1-2.5, amr 2.5-5", "amr 1-5")
                .signalling(CodecCheckTest::activateAnotherChannel)
                .judge()
                .assertFinds("error type-mismatch on 2.1 downlink at 1.000 x1 by device");
        call("efr 1-2.52, amr 2.52-5", "amr 1-5")
                .judge()
                .assertFinds("error type-mismatch on 2.1 downlink at 1.000 x1 by device");
        call("efr 1-5", "amr 1-5")
                .signalling(CodecCheckTest::activateAnotherChannel)
                .judge()
                .assertFinds("error type-mismatch on 2.1 downlink at 1.000 x1 by device");
    }

    @Test
    void theActivationSaysWhichDirectionIsWrong() {
        signalled("activate 0.9 efr", "efr 1-5", "amr 1-5")
                .assertFinds("error type-mismatch on 2.1 downlink at 1.000 x1 by device")
                .assertSays("the uplink is efr but the downlink is amr, for 4.000 s");
        signalled("activate 0.9 amr", "efr 1-5", "amr 1-5")
                .assertShows(
                        "error codec-not-activated on 2.1 uplink at 1.000 x1 by device", "2.1 uplink: mute 1.000-5.000")
                .assertSays("the frames are efr but the channel was activated for amr, for 4.000 s");
        signalled("activate 0.9 fr", "efr 1-5", "efr 1-5")
                .assertShows(
                        "error codec-not-activated on 2.1 uplink at 1.000 x1 by device",
                        "  error codec-not-activated on 2.1 downlink at 1.000 x1",
                        "2.1 uplink: mute 1.000-5.000",
                        "2.1 downlink: mute 1.000-5.000");
    }

    @Test
    void theVeryFirstFrameOfTheUplinkMayBeOfAnyCodec() {
        signalled("activate 0.9 amr", "efr 1-1.02, amr 1.02-5", "amr 1-5").assertShows("2.1 uplink: edge 1.000-1.020");
        signalled("activate 0.9 amr", "efr 1-1.04, amr 1.04-5", "amr 1-5")
                .assertShows(
                        "error codec-not-activated on 2.1 uplink at 1.000 x1 by device",
                        "2.1 uplink: mute 1.000-1.040");
    }

    @Test
    void anActivatedDownlinkMayOpenInAnotherCodecForOneResponseLimit() {
        signalled("activate 0.9 amr", "amr 1-5", "efr 1-2.1, amr 2.1-5").assertShows("2.1 downlink: edge 1.000-2.100");
        signalled("activate 0.9 amr", "amr 1-5", "efr 1-2.12, amr 2.12-5")
                .assertFinds("error type-mismatch on 2.1 downlink at 1.000 x1 by device");
        signalled("activate 0.9 efr", "efr 1-5", "efr 1-5, amr 1.2-1.5")
                .assertFinds("error type-mismatch on 2.1 downlink at 1.200 x1 by device");
    }

    @Test
    void anEfrCallMayOpenWithFrFramesForOneAndAHalfSeconds() {
        signalled("activate 0.9 efr", "fr 1-2.48, efr 2.48-5", "efr 1-5").assertShows("2.1 uplink: edge 1.000-2.500");
        signalled("activate 0.9 efr", "fr 1-2.5, efr 2.5-5", "efr 1-5")
                .assertFinds("error codec-not-activated on 2.1 uplink at 1.000 x1 by device");
        signalled("activate 0.9 amr", "fr 1-1.5, amr 1.5-5", "amr 1-5")
                .assertFinds("error codec-not-activated on 2.1 uplink at 1.000 x1 by device");
        signalled("activate 0.9 efr", "efr 1-5, fr 1.2-1.5", "efr 1-5")
                .assertFinds("error codec-not-activated on 2.1 uplink at 1.220 x1 by device");
    }

    @Test
    void itsDownlinkMayHaveThemOneResponseLimitLongerAndAfterTheLastCallsCodec() {
        signalled("activate 0.9 efr", "efr 1-5", "amr 1-1.5, fr 1.5-3.58, efr 3.58-5")
                .assertShows("2.1 downlink: edge 1.000-3.600");
        signalled("activate 0.9 efr", "efr 1-5", "amr 1-1.5, fr 1.5-3.6, efr 3.6-5")
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 1.520 x1 by device",
                        "2.1 downlink: edge 1.000-1.520, mute 1.520-3.620");
    }

    @Test
    void theUplinkHasOneAndAHalfSecondsToFollowAModeModify() {
        String orders = "activate 0.9 efr, modify 2 amr";
        signalled(orders, "efr 1-3.5, amr 3.5-5", "efr 1-2, amr 2-5").assertFinds();
        signalled(orders, "efr 1-3.52, amr 3.52-5", "efr 1-2, amr 2-5")
                .assertFinds("error codec-not-activated on 2.1 uplink at 2.000 x1 by device");
    }

    @Test
    void theDownlinkHasOneResponseLimitMore() {
        String orders = "activate 0.9 efr, modify 2 amr";
        signalled(orders, "efr 1-2.5, amr 2.5-5", "efr 1-4.6, amr 4.6-5")
                .assertShows("2.1 uplink: edge 2.000-2.500", "2.1 downlink: edge 2.000-4.600");
        signalled(orders, "efr 1-2.5, amr 2.5-5", "efr 1-4.62, amr 4.62-5")
                .assertFinds("error type-mismatch on 2.1 downlink at 2.000 x1 by device");
    }

    @Test
    void aWrongCodecThatBeginsAfterAModeModifyIsNotTheOldOne() {
        String orders = "activate 0.9 fr, modify 2 efr";
        signalled(orders, "fr 1-2, efr 2-5, amr 2.2-2.6", "fr 1-2, efr 2-5")
                .assertFinds("error codec-not-activated on 2.1 uplink at 2.200 x1 by device");
        signalled(orders, "fr 1-2, efr 2-5", "fr 1-2, efr 2-5, amr 3.1-3.5").assertFinds();
        signalled(orders, "fr 1-2, efr 2-5", "fr 1-2, efr 2-5, amr 3.12-3.5")
                .assertFinds("error type-mismatch on 2.1 downlink at 3.120 x1 by device");
    }

    @Test
    void framesMayChangeOneResponseLimitBeforeTheirModeModify() {
        String orders = "activate 0.9 efr, modify 3 amr";
        signalled(orders, "efr 1-1.92, amr 1.92-5", "efr 1-3, amr 3-5").assertFinds();
        signalled(orders, "efr 1-1.88, amr 1.88-5", "efr 1-3, amr 3-5")
                .assertFinds("error codec-not-activated on 2.1 uplink at 1.880 x1 by device");
        signalled(orders, "efr 1-2.5, fr 2.5-3, amr 3-5", "efr 1-3, amr 3-5")
                .assertFinds("error codec-not-activated on 2.1 uplink at 2.520 x1 by device");
    }

    @Test
    void framesThatBeginBeforeTheirActivationAreHeldAgainstItToo() {
        signalled("activate 1.08 fr", "amr 1-5", "fr 1-5")
                .assertShows(
                        "error codec-not-activated on 2.1 uplink at 1.000 x1 by device",
                        "2.1 uplink: mute 1.000-5.000");
    }

    @Test
    void dataAndSpeechAreNotEachOther() {
        signalled("activate 0.9 data", "data9600 1-5", "data9600 1-5").assertShows();
        signalled("activate 0.9 data", "efr 1-5", "efr 1-5")
                .assertFinds(
                        "error codec-not-activated on 2.1 uplink at 1.000 x1 by device",
                        "  error codec-not-activated on 2.1 downlink at 1.000 x1");
        signalled("activate 0.9 unknown-codec", "data9600 1-5", "data9600 1-5")
                .assertFinds(
                        "error codec-not-activated on 2.1 uplink at 1.000 x1 by device",
                        "  error codec-not-activated on 2.1 downlink at 1.000 x1");
    }

    @Test
    void anActivationForAnUnknownCodecLeavesTheDirectionsToBeCompared() {
        signalled("activate 0.9 unknown-codec", "efr 1-5", "efr 1-5").assertShows();
        signalled("activate 0.9 unknown-codec", "efr 1-5", "amr 1-5")
                .assertFinds("error type-mismatch on 2.1 downlink at 1.000 x1 by device");
    }

    @Test
    void aLinkThatHasLostMessagesMakesAnotherCodecAWarning() {
        Consumer<TestSignalling> losesMessages = link -> {
            link.activate(ticks(0.9), 9, TestSignalling.FR);
            // This I frame has N(S) = 16, where 1 is due.
            link.downlink.frame(ticks(2), "020320000c15", true);
            link.release(ticks(5), 9);
        };
        call("efr 1-5", "efr 1-5")
                .signalling(losesMessages)
                .judge()
                .assertShows(
                        "warning codec-not-activated on 2.1 uplink at 1.000 x1 by device",
                        "warning codec-not-activated on 2.1 downlink at 1.000 x1 by device");
        call("fr 1-5", "efr 1-5")
                .signalling(losesMessages)
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 1.000 x1 by device",
                        "  warning codec-not-activated on 2.1 downlink at 1.000 x1",
                        "2.1 downlink: mute 1.000-5.000");
    }
}
