package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.analyzer.ScriptedLine.ticks;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.Judged;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.call.TimeState;
import io.trausim.e1.LineEvent;
import io.trausim.e1.fault.FaultyLine;
import org.junit.jupiter.api.Test;

/** The state that each frame period gets. Unless a test says otherwise, a call lasts from 1 s to 4 s. */
class AccountantTest {
    private static ScriptedLine call(String codec, String downlinkChanges) {
        return lasting(4.5).uplink(codec + " 1-4").downlink(codec + " 1-4, " + downlinkChanges);
    }

    @Test
    void aSoundCallIsCarriedThroughout() {
        Judged judged = lasting(4.5).both("efr 1-4").judge().assertShows().assertCalls("2.1 1.000-4.000 released");
        assertThat(judged.calls().get(0).sides())
                .extracting(side -> side.account().ticks(TimeState.CARRIED))
                .containsExactly(24_000L, 24_000L);
    }

    @Test
    void aPauseIsCarried() {
        call("efr", "efr:sid 2-3").uplink("efr:dtxd=1 1-4").judge().assertShows();
    }

    @Test
    void aDamagedFrameIsBrokenAndABadOneIsTheRadios() {
        call("efr", "efr:crc 2-2.04")
                .uplink("efr:bad 3-3.1")
                .judge()
                .assertShows(
                        "error crc on 2.1 downlink at 2.000 x2 by device",
                        "2.1 uplink: radio 3.000-3.100",
                        "2.1 downlink: broken 2.000-2.040");
    }

    @Test
    void twoEmptyFramesInARowAreCarriedAndThreeAreMute() {
        call("amr", "amr:empty 2-2.04").judge().assertShows();
        call("amr", "amr:empty 2-2.06")
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 2.000 x1 by device",
                        "2.1 downlink: mute 2.000-2.060");
    }

    @Test
    void emptyFramesAreCarriedUpToFiveAndOneInTwenty() {
        String seven = "amr 1-2, amr:empty 1.1-1.66 every 4";
        lasting(2.5)
                .uplink("amr 1-1.8")
                .downlink(seven + ", idle 1.8-2")
                .judge()
                .assertShows();
        lasting(2.5)
                .uplink("amr 1-1.78")
                .downlink(seven + ", idle 1.78-2")
                .judge()
                .assertFinds("warning downlink-empty on 2.1 downlink at 1.100 x7 by device");
    }

    @Test
    void anEmptyFrameThatOpensACallIsItsEdge() {
        call("amr", "amr:empty 1-1.02").judge().assertShows("2.1 downlink: edge 1.000-1.020");
    }

    @Test
    void maintenanceFramesMayComeForHalfASecond() {
        lasting(9.5)
                .uplink("efr 0.2-9")
                .downlink("efr 0.2-9, oam 2-2.5")
                .judge()
                .assertShows();
        lasting(9.5)
                .uplink("efr 0.2-9")
                .downlink("efr 0.2-9, oam 2-2.52")
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 2.000 x1 by device",
                        "2.1 downlink: mute 2.000-2.520")
                .assertSays("the downlink had only O&M or configuration frames for 0.520 s");
    }

    @Test
    void idleSpeechInTheUplinkIsRadioLossForASecondAndThenMute() {
        lasting(4.5).both("efr 1-4").uplink("idle-speech 2-3").judge().assertShows("2.1 uplink: radio 2.000-3.000");
        lasting(4.5)
                .both("efr 1-4")
                .uplink("idle-speech 2-3.02")
                .judge()
                .assertShows("warning no-speech on 2.1 uplink at 2.000 x1 by device", "2.1 uplink: mute 2.000-3.020")
                .assertSays("the uplink had only idle speech frames for 1.020 s");
    }

    @Test
    void idleSpeechInTheDownlinkIsMuteAtOnce() {
        call("efr", "idle-speech 2-2.02")
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 2.000 x1 by device",
                        "2.1 downlink: mute 2.000-2.020");
    }

    @Test
    void aDataCallMayStartUpAgainForFourSeconds() {
        lasting(7)
                .both("data14400 0.5-6.5")
                .downlink("sync14400 1-5")
                .judge()
                .assertShows("2.1 downlink: edge 1.000-5.000");
        lasting(7)
                .both("data14400 0.5-6.5")
                .downlink("sync14400 1-5.02")
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 1.000 x1 by device",
                        "2.1 downlink: mute 1.000-5.020")
                .assertSays("the downlink had only the sync frames of 14.4 kbit/s for 4.020 s");
    }

    @Test
    void theOnesByWhichFramesMoveAfterLongIdleSpeechAreNoGap() {
        lasting(5)
                .uplink("efr 0.5-4.5")
                .downlink("efr 0.5-1, idle-speech 1-3.5, ones 3.5-3.51, efr 3.51-4.49")
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 1.000 x1 by device",
                        "warning timing-jump on 2.1 downlink at 3.510 x1 by device",
                        "2.1 downlink: mute 1.000-3.500, edge 4.490-4.500");
    }

    @Test
    void oneLostPacketExplainsAGapOfFifteenFrames() {
        call("efr", "ones 2.5-2.8")
                .reports(DOWNLINK, LineEvent.PACKET_LOST, "2.5")
                .judge()
                .assertShows(
                        "warning packet-loss on line 1 downlink at 2.500 x1 by line",
                        "  warning sync-loss on 2.1 downlink at 2.500 x1",
                        "2.1 downlink: line 2.500-2.800",
                        "in doubt: the line spoiled it (packet-loss)");
        call("efr", "ones 2.5-2.82")
                .reports(DOWNLINK, LineEvent.PACKET_LOST, "2.5")
                .judge()
                .assertShows(
                        "warning packet-loss on line 1 downlink at 2.500 x1 by line",
                        "  warning sync-loss on 2.1 downlink at 2.500 x1",
                        "error sync-loss on 2.1 downlink at 2.500 x1 by device",
                        "2.1 downlink: broken 2.500-2.820",
                        "in doubt: the line spoiled it (packet-loss)");
    }

    @Test
    void oneLostPacketAlsoExplainsTheLastFifteenFramesOfACall() {
        call("efr", "ones 3.7-4.5")
                .reports(DOWNLINK, LineEvent.PACKET_LOST, "3.7")
                .judge()
                .assertShows(
                        "warning packet-loss on line 1 downlink at 3.700 x1 by line",
                        "  warning sync-loss on 2.1 downlink at 3.700 x1",
                        "2.1 downlink: line 3.700-4.000",
                        "in doubt: the line spoiled it (packet-loss)")
                .assertCalls("2.1 1.000-4.000 cut");
        call("efr", "ones 3.68-4.5")
                .reports(DOWNLINK, LineEvent.PACKET_LOST, "3.68")
                .judge()
                .assertShows(
                        "warning packet-loss on line 1 downlink at 3.680 x1 by line",
                        "error sync-loss on 2.1 downlink at 3.680 x1 by device",
                        "2.1 downlink: broken 3.680-4.000")
                .assertCalls("2.1 1.000-4.000 dropped");
    }

    /** A change to or from FR is believed with its second frame. */
    @Test
    void aSlipExplainsFifteenFramesOfAnotherCodec() {
        call("efr", "fr 2-2.3")
                .reports(DOWNLINK, LineEvent.SLIP, "2")
                .judge()
                .assertShows(
                        "warning line-slip on line 1 downlink at 2.000 x1 by line",
                        "  warning type-mismatch on 2.1 downlink at 2.020 x1",
                        "2.1 downlink: line 2.020-2.320",
                        "in doubt: the line spoiled it (line-slip)");
        call("efr", "fr 2-2.32")
                .reports(DOWNLINK, LineEvent.SLIP, "2")
                .judge()
                .assertShows(
                        "warning line-slip on line 1 downlink at 2.000 x1 by line",
                        "error type-mismatch on 2.1 downlink at 2.020 x1 by device",
                        "2.1 downlink: mute 2.020-2.340");
    }

    @Test
    void anotherCodecCoversEmptyFramesButNotDamage() {
        call("efr", "amr 2-3, amr:empty 2.2-2.4, amr:crc 2.6-2.62")
                .judge()
                .assertShows(
                        "error type-mismatch on 2.1 downlink at 2.000 x1 by device",
                        "  error crc on 2.1 downlink at 2.600 x1",
                        "2.1 downlink: mute 2.000-2.600, broken 2.600-2.620, mute 2.620-3.020");
    }

    @Test
    void anAlarmExplainsAGapUntilThreeSecondsAfterIt() {
        lasting(6)
                .both("efr 0.5-5.5")
                .downlink("ones 1-4.5")
                .reports(DOWNLINK, LineEvent.AIS, "1-1.5")
                .judge()
                .assertShows(
                        "warning line-alarm on line 1 downlink at 1.000 x1 by line",
                        "  warning sync-loss on 2.1 downlink at 1.000 x1",
                        "2.1 downlink: line 1.000-4.500",
                        "in doubt: the line spoiled it (line-alarm)");
        lasting(6)
                .both("efr 0.5-5.5")
                .downlink("ones 1-4.52")
                .reports(DOWNLINK, LineEvent.AIS, "1-1.5")
                .judge()
                .assertShows(
                        "warning line-alarm on line 1 downlink at 1.000 x1 by line",
                        "  warning sync-loss on 2.1 downlink at 1.000 x1",
                        "error sync-loss on 2.1 downlink at 4.500 x1 by device",
                        "2.1 downlink: line 1.000-4.500, broken 4.500-4.520",
                        "in doubt: the line spoiled it (line-alarm)");
    }

    @Test
    void ourOwnLatenessExplainsMuteFramesButAScenariosFaultDoesNot() {
        call("efr", "idle-speech 2-3")
                .reports(UPLINK, LineEvent.LATE, "1.9")
                .judge()
                .assertShows(
                        "warning trausim-late on line 1 uplink at 1.900 x1 by trausim",
                        "  warning downlink-empty on 2.1 downlink at 2.000 x1",
                        "2.1 downlink: unseen 2.000-3.000",
                        "in doubt: trausim itself was late (trausim-late)");
        call("efr", "idle-speech 2-3")
                .scenario(UPLINK, FaultyLine.Harm.BURST, "1.9")
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 2.000 x1 by device",
                        "2.1 downlink: mute 2.000-3.000");
    }

    @Test
    void aRemoteAlarmOfTwoSecondsSaysThatOurFramesDidNotArrive() {
        lasting(4.5)
                .both("efr 1-4")
                .reports(DOWNLINK, LineEvent.REMOTE_ALARM, "1.5-3.48")
                .judge()
                .assertShows("warning line-alarm on line 1 downlink at 1.500 x1 by line");
        lasting(4.5)
                .both("efr 1-4")
                .uplink("efr:bad 2-2.1")
                .reports(DOWNLINK, LineEvent.REMOTE_ALARM, "1.5-3.5")
                .judge()
                .assertShows(
                        "warning line-alarm on line 1 downlink at 1.500 x1 by line",
                        "2.1 uplink: line 1.500-2.000, radio 2.000-2.100, line 2.100-3.500",
                        "in doubt: the line spoiled it (line-alarm)");
    }

    @Test
    void timeThatTheCaptureLacksIsUnseen() {
        lasting(4.5)
                .both("efr 1-4")
                .captured(DOWNLINK, "2-3")
                .judge()
                .assertShows("2.1 downlink: unseen 1.000-2.000, unseen 3.000-4.000");
    }

    @Test
    void aFrameThatTheCaptureHasOnlyInPartIsUnseen() {
        lasting(5)
                .uplink("efr 1-5")
                .downlink("efr 1-2")
                .judge()
                .assertShows(
                        "error call-dropped on 2.1 downlink at 2.000 x1 by device",
                        "2.1 downlink: broken 2.000-4.980, unseen 4.980-5.000");
    }

    @Test
    void framesThatAreMissingWhenTheCaptureEndsAreUnseenUntilSyncIsLost() {
        lasting(3)
                .uplink("efr 1-3")
                .downlink("efr 1-3, noise 2.96-3")
                .judge()
                .assertShows("2.1 downlink: unseen 2.960-3.000");
    }

    @Test
    void theTimeBeforeTheFarEndIsFirstHeardIsUnseen() {
        ScriptedLine line = lasting(4.5).uplink("efr 0.5-4").downlink("ones 0-2.5, efr 3.5-4");
        line.counters(DOWNLINK).noteFirstHeard(ticks(2.5));
        line.judge().assertShows("2.1 downlink: unseen 0.500-2.500, edge 2.500-3.500");
    }

    @Test
    void aGapInACaptureOfSingleFramesIsUnseen() {
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-2, efr 2.5-4")
                .asSingleFrames()
                .judge()
                .assertShows("2.1 downlink: unseen 2.000-2.500");
    }

    @Test
    void aChannelOfUnknownModeWithoutFramesIsUnseenAndOneForSpeechIsBroken() {
        String measurements = "measurement 0.5, measurement 3, measurement 5.6, release 5.8";
        lasting(6)
                .both("idle 0-6")
                .signalling(measurements)
                .judge()
                .assertShows(
                        "2.1 uplink: unseen 0.500-5.800",
                        "2.1 downlink: unseen 0.500-5.800",
                        "in doubt: TEI 1 TN 1 TCH/F was in use but no frames were found for it");
        lasting(6)
                .both("idle 0-6")
                .signalling("activate 0.4 efr, " + measurements)
                .judge()
                .assertShows(
                        "error activation-without-frames on 2.1 uplink at 0.400 x1 by device",
                        "  error activation-without-frames on 2.1 downlink at 0.400 x1",
                        "2.1 uplink: broken 0.400-5.800",
                        "2.1 downlink: broken 0.400-5.800");
    }

    @Test
    void aChannelOfUnknownModeThatHasFramesOwesThem() {
        lasting(4.5)
                .both("efr 0-4")
                .downlink("idle 2-3")
                .signalling("measurement 0.5, release 4")
                .judge()
                .assertShows(
                        "error sync-loss on 2.1 downlink at 2.000 x1 by device", "2.1 downlink: broken 2.000-3.000");
    }

    @Test
    void beyondTheFirstFewRadioLossesOnlyTheirSumIsKept() {
        lasting(4.5)
                .both("efr 1-4")
                .uplink("efr:bad 2-3 every 5")
                .judge()
                .assertShows("2.1 uplink: radio 2.000-2.020, radio 2.100-2.120, radio 2.200-2.220, radio 2.300-2.320, "
                        + "radio 2.900-2.920, radio for 0.100 of 2.400-2.820");
    }
}
