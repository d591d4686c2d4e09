package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.Judged;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.e1.LineEvent;
import io.trausim.frame.Direction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What an event of the line does to the edges, the ending and the signalling of a call. */
class CallAccountsLineEventsTest {
    private static ScriptedLine call(String downlinkChanges) {
        return lasting(4.5).uplink("efr 1-4").downlink("efr 1-4, " + downlinkChanges);
    }

    /** Calls on 2.0 and 2.2, whose frames in one direction turn to zeros from 2 s to 3 s. */
    private static ScriptedLine lineFault(Direction direction) {
        ScriptedLine line = lasting(4.5);
        Stream.of("2.0", "2.2").forEach(name -> line.on(name).both("fr 1-4").lay(direction, "zeros 2-3"));
        return line.on("2.1");
    }

    @Test
    void aFailureThatFollowsAnAlarmIsTheLinesButOneAfterAGapInTheCaptureIsNot() {
        String signalling = "activate 0.9 efr, failure 3.9 28, release 4";
        call("efr 1-4")
                .signalling(signalling)
                .reports(DOWNLINK, LineEvent.LOS, "2")
                .judge()
                .assertShows(
                        "warning line-alarm on line 1 downlink at 2.000 x1 by line",
                        "  warning call-failed on 2.1 at 3.900 x1",
                        "in doubt: the line spoiled it (line-alarm)")
                .assertCalls("2.1 1.000-4.000 failed");
        call("efr 1-4")
                .signalling(signalling)
                .reports(DOWNLINK, LineEvent.CAPTURE_GAP, "3.6-3.88")
                .judge()
                .assertFinds(
                        "warning capture-incomplete on line 1 downlink at 3.600 x1 by line",
                        "error call-failed on 2.1 at 3.900 x1 by device");
    }

    @Test
    void aFailureStandsUnderAFaultOfTheLineForThreeSeconds() {
        lineFaultBeforeFailureAt("4.48")
                .assertFinds(
                        "warning line-fault on 2 downlink at 1.200 x1 by line",
                        "  error sync-loss on 2.0 downlink at 1.200 x1",
                        "  error sync-loss on 2.1 downlink at 1.200 x1",
                        "  error call-failed on 2.1 at 4.480 x1");
        lineFaultBeforeFailureAt("4.5")
                .assertFinds(
                        "warning line-fault on 2 downlink at 1.200 x1 by line",
                        "  error sync-loss on 2.0 downlink at 1.200 x1",
                        "  error sync-loss on 2.1 downlink at 1.200 x1",
                        "error call-failed on 2.1 at 4.500 x1 by device");
    }

    private static Judged lineFaultBeforeFailureAt(String seconds) {
        ScriptedLine line = lasting(5);
        Stream.of("2.0", "2.1").forEach(name -> line.on(name).both("fr 0.5-4.6").downlink("zeros 1.2-1.5"));
        return line.signalling("activate 0.4 fr, failure " + seconds + " 28, release 4.6")
                .judge();
    }

    @Test
    void anAnswerThatAFaultOfTheLineHeldUpForMoreThanTwoFramesIsPartOfIt() {
        lineFault(DOWNLINK)
                .uplink("fr 2.96-4")
                .downlink("fr 3-4")
                .judge()
                .assertShows(
                        "warning line-fault on 2 downlink at 2.000 x1 by line",
                        "  error sync-loss on 2.0 downlink at 2.000 x1",
                        "  error sync-loss on 2.2 downlink at 2.000 x1",
                        "2.0 downlink: line 2.000-3.000",
                        "2.2 downlink: line 2.000-3.000",
                        "2.1 downlink: edge 2.960-3.000");
        lineFault(DOWNLINK)
                .uplink("fr 2.94-4")
                .downlink("fr 3-4")
                .judge()
                .assertShows(
                        "warning line-fault on 2 downlink at 2.000 x1 by line",
                        "  error sync-loss on 2.0 downlink at 2.000 x1",
                        "  error sync-loss on 2.2 downlink at 2.000 x1",
                        "  warning no-frames on 2.1 downlink at 2.940 x1",
                        "2.0 downlink: line 2.000-3.000",
                        "2.2 downlink: line 2.000-3.000",
                        "2.1 downlink: line 2.940-3.000");
    }

    @Test
    void aCallThatSeemedToHangUpJustAsTheLineFailedWasCut() {
        Judged cut = lineFault(UPLINK)
                .uplink("fr 1.2-2.04")
                .downlink("fr 1.2-2.8")
                .judge()
                .assertCalls("2.0 1.000-4.000 released", "2.2 1.000-4.000 released", "2.1 1.200-2.800 cut");
        assertThat(cut.losses(3, UPLINK)).containsExactly("line 2.040-2.800");

        Judged released = lineFault(UPLINK)
                .uplink("fr 1.2-2.06")
                .downlink("fr 1.2-2.8")
                .judge()
                .assertCalls("2.0 1.000-4.000 released", "2.2 1.000-4.000 released", "2.1 1.200-2.800 released");
        assertThat(released.losses(3, UPLINK)).isEmpty();
    }

    @Test
    void aCallIsCutByAnAlarmAndOpenIfTheCaptureHasOnlyLostSightOfIt() {
        lasting(3)
                .uplink("efr 1-2, ones 2-3")
                .without(DOWNLINK)
                .reports(UPLINK, LineEvent.AIS, "2-3")
                .judge()
                .assertCalls("2.1 1.000-2.060 cut");
        lasting(3)
                .uplink("efr 1-2, ones 2-3")
                .without(DOWNLINK)
                .reports(UPLINK, LineEvent.CAPTURE_GAP, "2-3")
                .judge()
                .assertCalls("2.1 1.000-2.060 open");
        lasting(3).uplink("efr 1-2, zeros 2-3").without(DOWNLINK).judge().assertCalls("2.1 1.000-2.060 dropped");
    }

    @Test
    void aBreachOfTheSignallingStandsUnderTheEventThatExplainsIt() {
        lasting(3.5)
                .both("efr 1-3")
                .uplink("efr:dtxd=1 2-3")
                .signalling("activate 0.9 efr, release 3")
                .reports(UPLINK, LineEvent.OVERRUN, "1.9")
                .judge()
                .assertShows(
                        "warning line-alarm on line 1 uplink at 1.900 x1 by line",
                        "  warning dtx-not-activated on 2.1 uplink at 2.000 x1");
    }

    @Test
    void aFailureDoesNotStandUnderAFaultThatOnlyDamagedFrames() {
        ScriptedLine line = lasting(3);
        Stream.of("2.0", "2.1")
                .forEach(name -> line.on(name).both("efr 0.5-2.5").downlink("efr:crc 1.2-1.22"));
        line.signalling("activate 0.4 efr, failure 2.4 28, release 2.5")
                .judge()
                .assertFinds(
                        "warning line-fault on 2 downlink at 1.200 x1 by line",
                        "  error crc on 2.0 downlink at 1.200 x1",
                        "  error crc on 2.1 downlink at 1.200 x1",
                        "error call-failed on 2.1 at 2.400 x1 by device");
    }

    @Test
    void aSignalledCallWhoseFramesStopIsDroppedUnlessItIsReleased() {
        call("idle 2-4").signalling("activate 0.9 efr, release 4").judge().assertCalls("2.1 1.000-4.000 released");
        lasting(4)
                .uplink("efr 1-4")
                .downlink("efr 1-2")
                .signalling("activate 0.9 efr")
                .judge()
                .assertCalls("2.1 1.000-4.000 dropped");
    }
}
