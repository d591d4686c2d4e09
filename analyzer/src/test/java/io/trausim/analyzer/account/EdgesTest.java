package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.Judged;
import org.junit.jupiter.api.Test;

/** The limits at the start of a call, as docs/verdicts.md has them, each from both sides. */
class EdgesTest {
    private static final String CALL_UNTIL_4 = "activate 0.9 efr, release 4";

    @Test
    void theUplinkMayBeginOneResponseLimitAfterTheActivation() {
        lasting(3.5)
                .both("efr 1.6-3")
                .signalling("activate 0.5 efr, release 3")
                .judge()
                .assertShows("2.1 uplink: edge 0.500-1.600", "2.1 downlink: edge 0.500-1.600");
        lasting(3.5)
                .both("efr 1.62-3")
                .signalling("activate 0.5 efr, release 3")
                .judge()
                .assertShows(
                        "error no-frames on 2.1 uplink at 0.500 x1 by device",
                        "2.1 uplink: broken 0.500-1.620",
                        "2.1 downlink: edge 0.500-1.620")
                .assertSays("the uplink had no frames for the call's first 1.119 s");
    }

    @Test
    void theUplinkHasASecondEvenIfTheResponseLimitIsShorter() {
        lasting(3.5)
                .both("efr 1.5-3")
                .signalling("activate 0.5 efr, release 3")
                .responseLimit(0.6)
                .judge()
                .assertShows();
        lasting(3.5)
                .both("efr 1.52-3")
                .signalling("activate 0.5 efr, release 3")
                .responseLimit(0.6)
                .judge()
                .assertFinds("error no-frames on 2.1 uplink at 0.500 x1 by device");
    }

    @Test
    void theDownlinkMayBeginTwoResponseLimitsAfterTheUplink() {
        lasting(4.5).uplink("efr 1-4").downlink("efr 3.2-4").judge().assertShows("2.1 downlink: edge 1.000-3.200");
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 3.22-4")
                .judge()
                .assertShows(
                        "error slow-answer on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: broken 1.000-3.220")
                .assertSays("the downlink began 2.220 s after the uplink; if that is the line's"
                        + " round trip, raise --response-limit");
    }

    @Test
    void theDownlinkMayBeginBeforeTheUplink() {
        lasting(3.5).uplink("efr 1.5-3").downlink("efr 1-3").judge().assertShows("2.1 uplink: edge 1.000-1.500");
    }

    @Test
    void theChannelMayHaveZerosForHalfASecond() {
        lasting(3.5)
                .uplink("efr 1-3")
                .downlink("zeros 0-1.5, efr 1.5-3")
                .judge()
                .assertShows("2.1 downlink: edge 1.000-1.500");
        lasting(3.5)
                .uplink("efr 1-3")
                .downlink("zeros 0-1.52, efr 1.52-3")
                .judge()
                .assertShows(
                        "error no-frames on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: broken 1.000-1.520")
                .assertSays("the downlink had no frames for the call's first 0.520 s");
    }

    @Test
    void aCallThatIsTooShortForAnAnswerStillMayNotHaveNoiseInItsPlace() {
        lasting(4).uplink("efr 2-2.5").downlink("noise 0-4").judge().assertShows("2.1 downlink: edge 2.000-2.500");
        lasting(4)
                .uplink("efr 2-2.52")
                .downlink("noise 0-4")
                .judge()
                .assertShows(
                        "error no-frames on 2.1 downlink at 2.000 x1 by device", "2.1 downlink: broken 2.000-2.520");
    }

    @Test
    void aCallThatEndsWithinTheResponseLimitNeedsNoAnswer() {
        lasting(3).uplink("efr 1-2.1").judge().assertShows("2.1 downlink: edge 1.000-2.100");
        lasting(3)
                .uplink("efr 1-2.12")
                .judge()
                .assertShows(
                        "error no-frames on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: broken 1.000-2.120")
                .assertSays("the efr call was never answered: the uplink ran for 1.120 s with no downlink");
    }

    @Test
    void anAnswerIsOwedOnlyIfTheDownlinkWasWatchedForHalfASecondOfTheCall() {
        lasting(3)
                .uplink("efr 1-2.5")
                .captured(DOWNLINK, "2-3")
                .judge()
                .assertShows("2.1 downlink: unseen 1.000-2.000, edge 2.000-2.500");
        lasting(3)
                .uplink("efr 1-2.52")
                .captured(DOWNLINK, "2-3")
                .judge()
                .assertShows(
                        "error no-frames on 2.1 downlink at 2.000 x1 by device",
                        "2.1 downlink: unseen 1.000-2.000, broken 2.000-2.520");
    }

    @Test
    void aCallThatOutlastsTheCaptureHasTwoResponseLimitsForItsAnswer() {
        lasting(3.2).uplink("efr 1-3.2").judge().assertShows("2.1 downlink: edge 1.000-3.180, unseen 3.180-3.200");
        lasting(3.22)
                .uplink("efr 1-3.22")
                .judge()
                .assertShows(
                        "error no-frames on 2.1 downlink at 1.000 x1 by device",
                        "2.1 downlink: broken 1.000-3.200, unseen 3.200-3.220");
    }

    @Test
    void aDownlinkWithoutAnUplinkMayLastOneResponseLimit() {
        lasting(3).downlink("efr 1-2.1").judge().assertShows("2.1 uplink: edge 1.000-2.100");
        lasting(3)
                .downlink("efr 1-2.12")
                .judge()
                .assertShows("error no-frames on 2.1 uplink at 1.000 x1 by device", "2.1 uplink: broken 1.000-2.120")
                .assertSays("the downlink ran for 1.120 s with no uplink");
    }

    @Test
    void aDownlinkFromBeforeTheCaptureMayLastTwoResponseLimitsMore() {
        lasting(4).downlink("efr 0-3.3").judge().assertShows("2.1 uplink: edge 0.000-3.300");
        lasting(4)
                .downlink("efr 0-3.32")
                .judge()
                .assertShows("error no-frames on 2.1 uplink at 0.000 x1 by device", "2.1 uplink: broken 0.000-3.320");
    }

    @Test
    void anActivationMayBeReleasedWithinTheResponseLimitWithoutFrames() {
        lasting(3)
                .both("idle 0-3")
                .signalling("activate 0.5 efr, release 1.6")
                .judge()
                .assertShows("2.1 uplink: edge 0.500-1.600", "2.1 downlink: edge 0.500-1.600");
        lasting(3)
                .both("idle 0-3")
                .signalling("activate 0.5 efr, release 1.62")
                .judge()
                .assertShows(
                        "error activation-without-frames on 2.1 uplink at 0.500 x1 by device",
                        "2.1 uplink: broken 0.500-1.620",
                        "2.1 downlink: edge 0.500-1.620")
                .assertSays("TEI 1 TN 1 TCH/F was activated for efr but no frames came in 1.120 s");
    }

    @Test
    void theFirstSpeechMayTakeFourSeconds() {
        lasting(5.5).both("efr 0.5-5").uplink("efr:bad 0.5-4.5").judge().assertShows("2.1 uplink: edge 0.500-4.500");
        Judged late = lasting(5.5)
                .both("efr 0.5-5")
                .uplink("efr:bad 0.5-4.52")
                .judge()
                .assertShows("2.1 uplink: radio 0.500-4.520");
        assertThat(late.calls().get(0).side(UPLINK).radioLoss()).isEqualTo(201);
    }

    @Test
    void badFramesThatWereCountedAsRadioLossAreNotCountedAgain() {
        Judged judged = lasting(5.5)
                .downlink("amr 0.5-5")
                .uplink("amr 0.5-5, amr:bad 0.5-4.52")
                .judge()
                .assertShows("2.1 uplink: radio 0.500-4.520");
        assertThat(judged.calls().get(0).side(UPLINK).radioLoss()).isEqualTo(201);
    }

    @Test
    void idleSpeechBeforeTheFirstSpeechIsNoRadioLoss() {
        Judged judged = lasting(5.5)
                .both("efr 0.5-5")
                .uplink("efr:bad 0.5-4.6, idle-speech 1-2.5")
                .judge()
                .assertShows(
                        "warning no-speech on 2.1 uplink at 1.000 x1 by device",
                        "2.1 uplink: radio 0.500-1.000, mute 1.000-2.500, radio 2.500-4.600");
        assertThat(judged.calls().get(0).side(UPLINK).radioLoss()).isEqualTo(130);
    }

    @Test
    void aCallThatEndsWithoutSpeechMayLastTwoSeconds() {
        lasting(3)
                .downlink("efr 0.5-2.5")
                .uplink("efr:bad 0.5-2.5")
                .judge()
                .assertShows("2.1 uplink: edge 0.500-2.500");
        lasting(3)
                .downlink("efr 0.5-2.52")
                .uplink("efr:bad 0.5-2.52")
                .judge()
                .assertShows("warning no-speech on 2.1 uplink at 0.500 x1 by device", "2.1 uplink: radio 0.500-2.520")
                .assertSays("the radio lost every frame for 2.020 s");
    }

    @Test
    void aCallThatOutlastsTheCaptureMayStillComeToSpeak() {
        lasting(4).downlink("efr 0.5-4").uplink("efr:bad 0.5-4").judge().assertShows("2.1 uplink: edge 0.500-4.000");
    }

    @Test
    void aGoodFirstFrameIsNotYetSpeechButTwoAre() {
        lasting(3).both("efr 0.5-2.5").uplink("efr:bad 0.52-1.5").judge().assertShows("2.1 uplink: edge 0.520-1.500");
        lasting(3).both("efr 0.5-2.5").uplink("efr:bad 0.54-1.5").judge().assertShows("2.1 uplink: radio 0.540-1.500");
    }

    @Test
    void nothingIsOwedToAMobileThatNeverCompletesItsHandover() {
        lasting(4.5)
                .uplink("efr:bad 1-4")
                .signalling("activate-for-handover 0.9 efr, release 4")
                .judge()
                .assertShows("2.1 uplink: edge 1.000-4.000", "2.1 downlink: edge 1.000-4.000");
    }

    @Test
    void aHandoverThatHasSpeechIsOwedItsAnswer() {
        lasting(4.5)
                .uplink("efr 1-4")
                .signalling("activate-for-handover 0.9 efr, release 4")
                .judge()
                .assertShows(
                        "error no-frames on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: broken 1.000-4.000");
    }

    @Test
    void aChannelThatTheMobileNeverReachesIsOwedNoDownlink() {
        lasting(4.5)
                .uplink("efr:bad 1-4")
                .signalling(CALL_UNTIL_4)
                .judge()
                .assertShows(
                        "warning no-speech on 2.1 uplink at 1.000 x1 by device",
                        "2.1 uplink: radio 1.000-4.000",
                        "2.1 downlink: edge 1.000-4.000");
    }

    @Test
    void theWaitForAnAnswerBeginsWhenTheMobileArrives() {
        String handover = "activate-for-handover 0.4 efr, mobile-arrives 2, release 5";
        lasting(5.5)
                .uplink("efr:bad 0.5-4.8, efr 4.8-5")
                .downlink("efr 4.2-5")
                .signalling(handover)
                .judge()
                .assertShows("2.1 uplink: edge 0.500-4.800", "2.1 downlink: edge 0.500-4.200");
        lasting(5.5)
                .uplink("efr:bad 0.5-4.8, efr 4.8-5")
                .downlink("efr 4.22-5")
                .signalling(handover)
                .judge()
                .assertShows(
                        "error slow-answer on 2.1 downlink at 2.000 x1 by device",
                        "2.1 uplink: edge 0.500-4.800",
                        "2.1 downlink: edge 0.500-2.000, broken 2.000-4.220");
    }

    @Test
    void theTrauMayStillEndTheLastCallForOneResponseLimit() {
        lasting(4.5)
                .uplink("efr:bad 1-1.2, efr 1.2-4")
                .downlink("efr 0-2.1, efr:sid 3.15-3.21, efr 3.21-4")
                .judge()
                .assertFinds();
        lasting(4.5)
                .uplink("efr:bad 1-1.2, efr 1.2-4")
                .downlink("efr 0-2.12, efr:sid 3.15-3.21, efr 3.21-4")
                .judge()
                .assertFinds("error sync-loss on 2.1 downlink at 2.120 x1 by device");
    }

    @Test
    void whatIsLeftOfTheLastCallIsNoAnswer() {
        lasting(4)
                .uplink("efr:bad 1-1.2, efr 1.2-3.2")
                .downlink("efr 0-1.5")
                .judge()
                .assertShows(
                        "2.1 uplink: edge 0.000-1.000",
                        "2.1 uplink: edge 1.000-1.200",
                        "2.1 downlink: edge 1.500-3.200")
                .assertCalls("2.1 0.000-1.000 released", "2.1 1.000-3.200 released");
        lasting(4)
                .uplink("efr:bad 1-1.2, efr 1.2-3.22")
                .downlink("efr 0-1.5")
                .judge()
                .assertShows(
                        "error call-dropped on 2.1 downlink at 1.500 x1 by device",
                        "2.1 uplink: edge 0.000-1.000",
                        "2.1 uplink: edge 1.000-1.200",
                        "2.1 downlink: broken 1.500-3.220");
    }

    @Test
    void aDownlinkThatBeginsWithTheCaptureIsLeftOverOnlyIfTheUplinkHasNoSpeechYet() {
        lasting(3)
                .uplink("efr:bad 0-0.2, efr 0.2-2")
                .downlink("efr 0-0.5")
                .judge()
                .assertShows("2.1 uplink: edge 0.000-0.200", "2.1 downlink: edge 0.500-2.000");
        lasting(3)
                .uplink("efr 0-2")
                .downlink("efr 0-0.5")
                .judge()
                .assertFinds("error call-dropped on 2.1 downlink at 0.500 x1 by device");
        lasting(3)
                .uplink("efr:bad 0-0.2, efr 0.2-2")
                .downlink("efr 0.02-0.5")
                .judge()
                .assertFinds("error call-dropped on 2.1 downlink at 0.500 x1 by device");
    }

    @Test
    void aDownlinkIsLeftOverAlsoInACaptureThatBeginsLater() {
        lasting(4)
                .uplink("efr:bad 1-1.2, efr 1.2-3")
                .downlink("efr 1-1.5")
                .captured(UPLINK, "1-4")
                .captured(DOWNLINK, "1-4")
                .judge()
                .assertFinds();
    }
}
