package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;

import org.junit.jupiter.api.Test;

/** The limits at the end of a call, as docs/verdicts.md has them, each from both sides. */
class EdgesAtEndTest {
    private static final String CALL_UNTIL_4 = "activate 0.9 efr, release 4";

    @Test
    void aDirectionMayStopASecondBeforeTheRelease() {
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-3.02")
                .signalling(CALL_UNTIL_4)
                .judge()
                .assertShows("2.1 downlink: edge 3.020-4.000")
                .assertCalls("2.1 1.000-4.000 released");
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-2.98")
                .signalling(CALL_UNTIL_4)
                .judge()
                .assertShows(
                        "error call-dropped on 2.1 downlink at 2.980 x1 by device", "2.1 downlink: broken 2.980-4.000")
                .assertCalls("2.1 1.000-4.000 released");
    }

    @Test
    void withoutSignallingTheDownlinkMayStopOneResponseLimitBeforeTheUplink() {
        lasting(4.5).uplink("efr 1-4").downlink("efr 1-2.9").judge().assertShows("2.1 downlink: edge 2.900-4.000");
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-2.88")
                .judge()
                .assertShows(
                        "error call-dropped on 2.1 downlink at 2.880 x1 by device", "2.1 downlink: broken 2.880-4.000")
                .assertCalls("2.1 1.000-4.000 dropped");
    }

    @Test
    void anEarlyStopMayEndInOnesButNotInZeros() {
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-3.8, ones 3.8-4.5")
                .judge()
                .assertShows("2.1 downlink: edge 3.800-4.000");
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-3.8, zeros 3.8-4.5")
                .judge()
                .assertShows(
                        "error sync-loss on 2.1 downlink at 3.800 x1 by device", "2.1 downlink: broken 3.800-4.000");
    }

    @Test
    void anEarlyStopIsNoHangUpIfTheLinkIsHitWithIt() {
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-3.4")
                .signalling("activate 0.9 efr, bad-fcs 3.4 downlink, release 4")
                .judge()
                .assertShows(
                        "warning line-fault on line 1 downlink at 3.400 x1 by line",
                        "  error call-dropped on 2.1 downlink at 3.400 x1",
                        "  warning link-fcs on 1.0 downlink at 3.400 x1",
                        "2.1 downlink: line 3.400-4.000");
    }

    @Test
    void aDirectionMayTurnToIdleSpeechASecondBeforeTheRelease() {
        lasting(4.5)
                .both("efr 1-4")
                .downlink("idle-speech 3.02-3.5, idle 3.5-4")
                .signalling(CALL_UNTIL_4)
                .judge()
                .assertShows("2.1 downlink: edge 3.020-3.500, edge 3.500-4.000");
        lasting(4.5)
                .both("efr 1-4")
                .downlink("idle-speech 2.98-3.5, idle 3.5-4")
                .signalling(CALL_UNTIL_4)
                .judge()
                .assertShows(
                        "warning downlink-empty on 2.1 downlink at 2.980 x1 by device",
                        "2.1 downlink: mute 2.980-3.500, edge 3.500-4.000");
    }

    @Test
    void theUplinkMayEndInIdleSpeechButItsBadFramesStayRadioLoss() {
        lasting(4.5).both("efr 1-4").uplink("idle-speech 2.5-4").judge().assertShows("2.1 uplink: edge 2.500-4.000");
        lasting(4.5).both("efr 1-4").uplink("efr:bad 3.5-4").judge().assertShows("2.1 uplink: radio 3.500-4.000");
    }

    @Test
    void afterTheReleaseNothingIsOwed() {
        lasting(4.5)
                .uplink("efr 1-3")
                .downlink("efr 1-3.8, idle-speech 3.2-3.4")
                .judge()
                .assertShows("2.1 uplink: edge 3.000-3.800", "2.1 downlink: edge 3.200-3.400");
    }

    @Test
    void aHangUpMaySpoilTheLastTwoFramesButNotThree() {
        lasting(3.5).both("efr 1-3").downlink("efr:crc 2.96-3").judge().assertShows("2.1 downlink: edge 2.960-3.000");
        lasting(3.5)
                .both("efr 1-3")
                .downlink("efr:crc 2.94-3")
                .judge()
                .assertShows("error crc on 2.1 downlink at 2.940 x3 by device", "2.1 downlink: broken 2.940-3.000");
    }

    @Test
    void damageBeforeAStopInMidCallIsNoHangUp() {
        lasting(4.5)
                .uplink("efr 1-4")
                .downlink("efr 1-2, efr:crc 1.96-2")
                .judge()
                .assertShows(
                        "error call-dropped on 2.1 downlink at 2.000 x1 by device",
                        "  error crc on 2.1 downlink at 1.960 x2",
                        "2.1 downlink: broken 1.960-2.000, broken 2.000-4.000");
    }

    @Test
    void beforeASignalledReleaseTheUplinkMayHaveIdleSpeechForTwoSeconds() {
        lasting(4.5)
                .both("efr 1-4")
                .uplink("idle-speech 2.02-4")
                .signalling(CALL_UNTIL_4)
                .judge()
                .assertShows("2.1 uplink: edge 2.020-4.000");
        lasting(4.5)
                .both("efr 1-4")
                .uplink("idle-speech 1.98-4")
                .signalling(CALL_UNTIL_4)
                .judge()
                .assertFinds("warning no-speech on 2.1 uplink at 1.980 x1 by device");
    }

    @Test
    void inACaptureOfSingleFramesAnEarlyStopIsTakenToBeInOrder() {
        lasting(4)
                .uplink("efr 0.5-1.5, efr 3-4")
                .downlink("efr 0.5-1.2, efr 3-4")
                .asSingleFrames()
                .judge()
                .assertShows("2.1 downlink: edge 1.200-1.500");
    }
}
