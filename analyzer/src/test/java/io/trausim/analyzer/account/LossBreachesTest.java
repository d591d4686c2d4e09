package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.interval;
import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;

import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.TestLine;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.e1.Interval;
import io.trausim.e1.LineEvent;
import io.trausim.e1.i460.SubChannel;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The rule and the words for each kind of time that was not carried. */
class LossBreachesTest {
    private static ScriptedLine call(String codec, String downlinkChanges) {
        return lasting(4.5).uplink(codec + " 1-4").downlink(codec + " 1-4, " + downlinkChanges);
    }

    @Test
    void aHoleIsOneLossOfSyncWhetherOrNotTheFramesHaveShownIt() {
        call("efr", "idle 2.4-3.6")
                .judge()
                .assertShows(
                        "error sync-loss on 2.1 downlink at 2.400 x1 by device", "2.1 downlink: broken 2.400-3.600")
                .assertSays("sync lost to the idle pattern in the middle of a call")
                .assertCalls("2.1 1.000-4.000 released");
        call("efr", "zeros 2.4-2.6")
                .judge()
                .assertShows(
                        "error sync-loss on 2.1 downlink at 2.400 x1 by device", "2.1 downlink: broken 2.400-2.600")
                .assertSays("sync lost to all zeros (an outage, or the urgent alarm)");
    }

    @Test
    void eachHoleIsCounted() {
        lasting(6.5)
                .uplink("efr 0.5-6")
                .downlink("efr 0.5-2, efr 3.2-3.5, efr 4.7-6")
                .judge()
                .assertFinds("error sync-loss on 2.1 downlink at 2.000 x2 by device");
    }

    @Test
    void framesThatBreakOffHalfASecondBeforeTheEndAreADroppedCall() {
        call("efr", "zeros 3.52-4.5").judge().assertFinds("error sync-loss on 2.1 downlink at 3.520 x1 by device");
        call("efr", "zeros 3.5-4.5")
                .judge()
                .assertFinds(
                        "error sync-loss on 2.1 downlink at 3.500 x1 by device",
                        "  error call-dropped on 2.1 downlink at 3.500 x1");
    }

    @Test
    void soAreFramesThatStopInOrderButTooEarly() {
        call("efr", "idle 3.52-4")
                .responseLimit(0.2)
                .judge()
                .assertFinds("error sync-loss on 2.1 downlink at 3.520 x1 by device")
                .assertSays("sync lost to the idle pattern in the middle of a call");
        call("efr", "idle 3.5-4")
                .responseLimit(0.2)
                .judge()
                .assertFinds("error call-dropped on 2.1 downlink at 3.500 x1 by device")
                .assertSays("the downlink stopped while the uplink went on for 0.500 s");
    }

    @Test
    void framesThatAnAlarmStopsForGoodHaveLostSyncToo() {
        call("efr", "ones 3-4.5")
                .reports(DOWNLINK, LineEvent.AIS, "3-4.5")
                .judge()
                .assertFinds(
                        "warning line-alarm on line 1 downlink at 3.000 x1 by line",
                        "  warning sync-loss on 2.1 downlink at 3.000 x1",
                        "  warning call-dropped on 2.1 downlink at 3.000 x1");
    }

    @Test
    void aDirectionHasStoppedAloneIfTheOtherGoesOnForMostOfTheRest() {
        lasting(5)
                .uplink("efr 1-2")
                .downlink("efr 1-3.5")
                .signalling("activate 0.9 efr")
                .judge()
                .assertSays(
                        "the uplink stopped while the downlink went on for 1.500 s",
                        "the frames stopped although the call had not been released");
        lasting(5)
                .uplink("efr 1-2.02")
                .downlink("efr 1-3.5")
                .signalling("activate 0.9 efr")
                .judge()
                .assertSays(
                        "the frames stopped although the call had not been released",
                        "the frames stopped although the call had not been released")
                .assertCalls("2.1 1.000-5.000 dropped");
    }

    @Test
    void theOnlyCapturedDirectionCanDropItsCallToo() {
        lasting(4)
                .uplink("efr 1-2")
                .signalling("activate 0.9 efr")
                .without(DOWNLINK)
                .judge()
                .assertFinds("error call-dropped on 2.1 uplink at 2.000 x1 by device")
                .assertSays("the frames stopped although the call had not been released");
    }

    @Test
    void framesThatStopBeforeTheLinkIsSetUpAnewPointToARestart() {
        lasting(4)
                .uplink("efr 1-2")
                .signalling("activate 0.9 efr, restart 3")
                .without(DOWNLINK)
                .judge()
                .assertSays("the frames stopped, and at 3.000 s the BTS set up its link anew, as after a restart")
                .assertCalls("2.1 1.000-3.000 cut");
    }

    @Test
    void anActivationForAnUnknownCodecWasForSpeech() {
        lasting(3)
                .both("idle 0-3")
                .signalling("activate 0.5 unknown-codec, release 2")
                .judge()
                .assertSays("TEI 1 TN 1 TCH/F was activated for speech but no frames came in 1.500 s");
    }

    @Test
    void aCallThatARunOrderedIsMissedIfItHasNoFrames() {
        CallPlan.Orders oneCall = new CallPlan.Orders() {
            @Override
            public boolean explainStop(SubChannel channel, long stopTick) {
                return false;
            }

            @Override
            public List<Interval> callsOn(SubChannel channel) {
                return List.of(interval("0.5-2.5"));
            }
        };
        CallPlan plan = new CallPlan(List.of(TestLine.channel("2.1", 16)), true, oneCall, Set.of());
        lasting(3)
                .both("idle 0-3")
                .plan(plan)
                .judge()
                .assertShows(
                        "error no-frames on 2.1 uplink at 0.500 x1 by device",
                        "2.1 uplink: broken 0.500-2.500",
                        "2.1 downlink: edge 0.500-2.500")
                .assertSays("not one frame was found in 2 s");
    }

    @Test
    void aDirectionOfNothingButIdleSpeechIsAnError() {
        call("efr", "idle-speech 1-4")
                .judge()
                .assertShows(
                        "error downlink-empty on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: mute 1.000-4.000")
                .assertSays("the downlink had only idle speech frames, so the call was one-way");
        lasting(4.5)
                .uplink("idle-speech 1-4.5")
                .downlink("efr 1-4.5")
                .signalling("activate 0.9 efr")
                .judge()
                .assertFinds();
        lasting(5.5)
                .uplink("idle-speech 1-5.5")
                .downlink("efr 1-5.5")
                .signalling("activate 0.9 efr")
                .judge()
                .assertFinds("error no-speech on 2.1 uplink at 1.000 x1 by device");
    }

    /** The first second of idle speech after a SID still counts as the pause. */
    @Test
    void withoutAnySpeechItIsAnErrorOnceItTakesMostOfTheCall() {
        lasting(5.5)
                .uplink("efr:dtxd=1 0.5-5.3")
                .downlink("efr:sid 0.5-1.9, idle-speech 1.9-5.3")
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 2.900 x1 by device",
                        "2.1 downlink: mute 2.900-5.300");
        lasting(5.5)
                .uplink("efr:dtxd=1 0.5-5.3")
                .downlink("efr:sid 0.5-1.88, idle-speech 1.88-5.3")
                .judge()
                .assertShows(
                        "error downlink-empty on 2.1 downlink at 2.880 x1 by device", "2.1 downlink: mute 2.880-5.300");
    }

    @Test
    void afterSomeSpeechItIsAWarningHoweverLong() {
        call("efr", "idle-speech 1.1-4")
                .judge()
                .assertFinds("warning downlink-empty on 2.1 downlink at 1.100 x1 by device");
    }

    @Test
    void noDataOutsideAPauseIsNamedSo() {
        call("amr", "amr:empty 2-2.5")
                .judge()
                .assertSays("the downlink had only No_Data frames outside a pause for 0.500 s");
    }

    @Test
    void aDownlinkOfNothingButNoDataIsLeftToTheRuleThatHasFoundIt() {
        call("amr", "amr:empty 1-4")
                .judge()
                .assertShows(
                        "error downlink-empty on 2.1 downlink at 1.000 x1 by device", "2.1 downlink: mute 1.000-4.000");
    }

    @Test
    void fiftyRepeatsOfAFrameAreFrozenSpeech() {
        call("efr", "efr:frozen 1.5-2.5").judge().assertShows();
        call("efr", "efr:frozen 1.5-2.52")
                .judge()
                .assertShows(
                        "warning frozen-frame on 2.1 downlink at 1.520 x1 by device", "2.1 downlink: mute 1.520-2.520")
                .assertSays("the same speech frames came over and over for 1.000 s");
    }

    @Test
    void aBadRlpFrameIsAnErrorInTheDownlinkAndRadioLossInTheUplink() {
        call("rlp", "rlp 2-2.06").uplink("rlp:fcs 2-2.06").judge().assertShows("2.1 uplink: radio 2.000-2.060");
        call("rlp", "rlp:fcs 2-2.06")
                .judge()
                .assertShows("error rlp-fcs on 2.1 downlink at 2.000 x3 by device", "2.1 downlink: broken 2.000-2.060")
                .assertSays("an RLP frame has a bad FCS, although the downlink has not crossed the radio");
    }

    @Test
    void emptyFramesChopUpTheSpeechOnceTheyTakeMoreThanAQuarter() {
        lasting(4.5)
                .both("efr 1-4.2")
                .downlink("idle-speech 1.2-2.8 every 2")
                .judge()
                .assertFinds("warning downlink-empty on 2.1 downlink at 1.200 x40 by device");
        lasting(4.5)
                .both("efr 1-4.2")
                .downlink("idle-speech 1.2-2.82 every 2")
                .judge()
                .assertFinds("error downlink-empty on 2.1 downlink at 1.200 x42 by device")
                .assertSays("empty frames chop up the speech, and take 0.820 s of it");
    }

    @Test
    void itTakesEightRunsOfThemUnderASecond() {
        String sevenRuns = "idle-speech 1.2-2.04, efr 1.2-2.04 every 6";
        call("efr", sevenRuns + ", idle-speech 2.2-3.2")
                .judge()
                .assertFinds("warning downlink-empty on 2.1 downlink at 1.220 x8 by device");
        call("efr", sevenRuns + ", idle-speech 2.2-3.18")
                .judge()
                .assertFinds("error downlink-empty on 2.1 downlink at 1.220 x9 by device");
    }

    @Test
    void runsWhoseTimesAreNoLongerKeptCountToo() {
        lasting(9.5)
                .both("efr 0.2-9")
                .downlink("idle-speech 0.4-6.4 every 2")
                .judge()
                .assertFinds("error downlink-empty on 2.1 downlink at 0.400 x103 by device")
                .assertSays("empty frames chop up the speech, and take 3.000 s of it");
    }

    @Test
    void noDataChopsUpAmrButNotAt8KbpsAndNothingChopsUpTheUplink() {
        call("amr", "amr:empty 1.2-3 every 2")
                .judge()
                .assertFinds("error downlink-empty on 2.1 downlink at 1.200 x46 by device");
        lasting(4.5)
                .on("2.1a")
                .both("amr5.9 1-4")
                .downlink("amr5.9:empty 1.2-3 every 2")
                .judge()
                .assertFinds("warning downlink-empty on 2.1a downlink at 1.200 x45 by device");
        lasting(4.5)
                .both("efr 1-4")
                .uplink("idle-speech 1.2-1.52 every 2, oam 2-3")
                .judge()
                .assertFinds("warning no-speech on 2.1 uplink at 2.000 x1 by device");
    }

    @Test
    void radioLossWarnsAfterFiveSecondsInARow() {
        lasting(7).both("efr 0.5-6.5").uplink("efr:bad 1-5.98").judge().assertShows("2.1 uplink: radio 1.000-5.980");
        lasting(7)
                .both("efr 0.5-6.5")
                .uplink("efr:bad 1-6")
                .judge()
                .assertShows("warning no-speech on 2.1 uplink at 1.000 x1 by device", "2.1 uplink: radio 1.000-6.000")
                .assertSays("the radio lost every frame for 5.000 s");
    }

    @Test
    void orAfterFiveSecondsInAllThatAreMostOfTheCall() {
        lasting(7)
                .both("efr 0.5-6.5")
                .uplink("efr:bad 1-3.5, efr:bad 3.6-6.08")
                .judge()
                .assertFinds();
        lasting(7)
                .both("efr 0.5-6.5")
                .uplink("efr:bad 1-3.5, efr:bad 3.6-6.1")
                .judge()
                .assertFinds("warning no-speech on 2.1 uplink at 0.500 x1 by device")
                .assertSays("the radio lost 5.000 s of 6.000 s");
        lasting(11)
                .uplink("efr 0.5-10.5, efr:bad 1-3.5, efr:bad 3.6-6.1")
                .without(DOWNLINK)
                .judge()
                .assertFinds();
    }

    @Test
    void aWholeCallOfRadioLossMayHaveOneGoodFrameButNotTwo() {
        lasting(3.5)
                .downlink("efr 0.5-3")
                .uplink("efr 0.5-0.52, efr:bad 0.52-3")
                .judge()
                .assertFinds("warning no-speech on 2.1 uplink at 0.520 x1 by device");
        lasting(3.5)
                .downlink("efr 0.5-3")
                .uplink("efr 0.5-0.54, efr:bad 0.54-3")
                .judge()
                .assertFinds();
    }

    @Test
    void aDirectionThatHasOnlyPausesWarnsAfterFiveSeconds() {
        lasting(6)
                .uplink("efr:dtxd=1 0.5-5.48")
                .downlink("efr:sid 0.5-5.48")
                .judge()
                .assertShows();
        lasting(6)
                .uplink("efr:dtxd=1 0.5-5.5")
                .downlink("efr:sid 0.5-5.5")
                .judge()
                .assertShows("warning no-speech on 2.1 downlink at 0.500 x1 by device")
                .assertSays("the downlink had no speech in 5.000 s");
        lasting(6)
                .uplink("data9600 0.5-5.5")
                .downlink("data-idle 0.5-5.5")
                .judge()
                .assertSays("the downlink had no data in 5.000 s");
    }
}
