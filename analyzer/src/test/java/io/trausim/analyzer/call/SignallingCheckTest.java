package io.trausim.analyzer.call;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignallingCheckTest {
    @ParameterizedTest
    @CsvSource({
        "01, warning connection-failure", "20, error call-failed", "21, warning connection-failure",
                "22, error call-failed",
        "27, warning connection-failure", "28, error call-failed", "30, error call-failed",
                "31, warning connection-failure"
    })
    void aFailureIsAnErrorIfTheBtsBlamesTheVoicePath(String cause, String finding) {
        lasting(2.5)
                .both("efr 1-2")
                .signalling("activate 0.9 efr, failure 1.9 " + cause + ", release 2")
                .judge()
                .assertShows(finding + " on 2.1 at 1.900 x1 by device")
                .assertCalls("2.1 1.000-2.000 failed");
    }

    @Test
    void itSaysWhatTheFramesDidInTheTwoSecondsBefore() {
        String signalling = "activate 0.9 efr, failure 3.9 28, release 4";
        String failure = "the BTS sent CONNECTION FAILURE for TEI 1 TN 1 TCH/F: remote transcoder"
                + " failure (cause 0x28); in the 2 s before, ";
        lasting(4.5)
                .both("efr 1-4")
                .uplink("efr:bad 1.88-1.9")
                .signalling(signalling)
                .judge()
                .assertSays(failure + "the uplink was sound, and the downlink was sound");
        lasting(4.5)
                .both("efr 1-4")
                .uplink("efr:bad 1.92-1.94")
                .downlink("idle 3.5-4")
                .signalling(signalling)
                .judge()
                .assertSays(failure + "the uplink had radio loss, and the downlink stopped at 3.500 s");
    }

    @Test
    void theUplinkMayGoOnForHalfASecondAfterTheRelease() {
        lasting(3)
                .uplink("efr 1-2.5")
                .downlink("efr 1-2")
                .signalling("activate 0.9 efr, release 2")
                .judge()
                .assertFinds();
        lasting(3)
                .uplink("efr 1-2.54")
                .downlink("efr 1-2")
                .signalling("activate 0.9 efr, release 2")
                .judge()
                .assertFinds("warning frames-after-release on 2.1 uplink at 2.000 x1 by device");
    }

    @Test
    void theDownlinkMayGoOnForTwoSeconds() {
        lasting(4.5)
                .uplink("efr 1-2")
                .downlink("efr 1-4")
                .signalling("activate 0.9 efr, release 2")
                .judge()
                .assertFinds();
        lasting(4.5)
                .uplink("efr 1-2")
                .downlink("efr 1-4.04")
                .signalling("activate 0.9 efr, release 2")
                .judge()
                .assertFinds("warning frames-after-release on 2.1 downlink at 2.000 x1 by device");
    }

    @Test
    void aCaptureThatMayLackTheFirstMessageOfAReleaseAllowsThreeSecondsMore() {
        String signalling = "activate 0.4 efr, measurement 1, release 6";
        lasting(6.5)
                .uplink("efr 0.5-2.02")
                .signalling(signalling)
                .without(DOWNLINK)
                .judge()
                .assertShows();
        lasting(6.5)
                .uplink("efr 0.5-2")
                .signalling(signalling)
                .without(DOWNLINK)
                .judge()
                .assertShows(
                        "error call-dropped on 2.1 uplink at 2.000 x1 by device", "2.1 uplink: broken 2.000-6.010");
    }
}
