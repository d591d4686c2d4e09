package io.trausim.analyzer.account;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;

import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.finding.Rule;
import io.trausim.e1.LineEvent;
import io.trausim.e1.fault.FaultyLine;
import org.junit.jupiter.api.Test;

/**
 * Which breaches stand under a harm. A test adds a breach to each frame around the harm, so that the first time and the
 * count of the consequence show both ends of its reach.
 */
class CallAccountsTest {
    private static ScriptedLine call(String downlinkChanges) {
        return lasting(4.5).uplink("efr 1-4").downlink("efr 1-4, " + downlinkChanges);
    }

    private static ScriptedLine longCall(String downlinkChanges) {
        return lasting(6.5).uplink("efr 1-6").downlink("efr 1-6, " + downlinkChanges);
    }

    @Test
    void damageReachesTwoFramesEachWay() {
        call("efr:crc 2-2.02")
                .breach(DOWNLINK, Rule.TAF_SPACING, "1.9-2.2")
                .judge()
                .assertFinds(
                        "warning taf-spacing on 2.1 downlink at 1.900 x10 by device",
                        "error crc on 2.1 downlink at 2.000 x1 by device",
                        "  warning taf-spacing on 2.1 downlink at 1.960 x5");
    }

    @Test
    void speechMayBeLostForOneResponseLimitAfterIt() {
        call("efr:crc 2-2.02")
                .breach(DOWNLINK, Rule.SPEECH_LOST, "1.9-3.5")
                .judge()
                .assertFinds(
                        "error speech-lost on 2.1 downlink at 1.900 x22 by device",
                        "error crc on 2.1 downlink at 2.000 x1 by device",
                        "  error speech-lost on 2.1 downlink at 1.960 x58");
    }

    @Test
    void framesOfAnotherCodecReachFromThreeFramesBeforeToOneResponseLimitAfter() {
        longCall("amr 2.5-2.98")
                .breach(DOWNLINK, Rule.SID_TIMING, "2-5")
                .breach(DOWNLINK, Rule.CMR_IGNORED, "1-5")
                .judge()
                .assertFinds(
                        "error cmr-ignored on 2.1 downlink at 1.000 x65 by device",
                        "error sid-timing on 2.1 downlink at 2.000 x67 by device",
                        "error type-mismatch on 2.1 downlink at 2.500 x1 by device",
                        "  error cmr-ignored on 2.1 downlink at 1.400 x135",
                        "  error sid-timing on 2.1 downlink at 2.440 x83");
    }

    @Test
    void andAtLeastThirtyFramesAfter() {
        call("amr 2.5-2.98")
                .responseLimit(0.2)
                .breach(DOWNLINK, Rule.SID_TIMING, "3.5-3.7")
                .judge()
                .assertFinds(
                        "error type-mismatch on 2.1 downlink at 2.500 x1 by device",
                        "  error sid-timing on 2.1 downlink at 3.500 x5",
                        "error sid-timing on 2.1 downlink at 3.600 x5 by device");
    }

    @Test
    void aGapExplainsWhatTheOtherEndDidNotFollow() {
        longCall("zeros 2.5-3")
                .breach(UPLINK, Rule.CMR_IGNORED, "1-6")
                .breach(UPLINK, Rule.SPEECH_LOST, "2.6")
                .breach(UPLINK, Rule.SID_TIMING, "2.7")
                .judge()
                .assertFinds(
                        "error cmr-ignored on 2.1 uplink at 1.000 x60 by device",
                        "error sync-loss on 2.1 downlink at 2.500 x1 by device",
                        "  error cmr-ignored on 2.1 uplink at 1.400 x190",
                        "  error speech-lost on 2.1 uplink at 2.600 x1",
                        "error sid-timing on 2.1 uplink at 2.700 x1 by device");
    }

    @Test
    void anotherCodecExplainsThatTooButDamageAndEmptyFramesDoNot() {
        call("amr 2.5-2.98")
                .breach(UPLINK, Rule.CMR_IGNORED, "2.6")
                .judge()
                .assertFinds(
                        "error type-mismatch on 2.1 downlink at 2.500 x1 by device",
                        "  error cmr-ignored on 2.1 uplink at 2.600 x1");
        call("efr:crc 2.6-2.62")
                .breach(UPLINK, Rule.CMR_IGNORED, "2.62")
                .judge()
                .assertFinds(
                        "error crc on 2.1 downlink at 2.600 x1 by device",
                        "error cmr-ignored on 2.1 uplink at 2.620 x1 by device");
        call("idle-speech 2.5-3")
                .breach(UPLINK, Rule.CMR_IGNORED, "2.6")
                .judge()
                .assertFinds(
                        "warning downlink-empty on 2.1 downlink at 2.500 x1 by device",
                        "error cmr-ignored on 2.1 uplink at 2.600 x1 by device");
    }

    @Test
    void anUnreportedErrorStandsUnderTheFaultOfTheLineWithinTwoFrames() {
        lasting(3.5)
                .on("2.0")
                .both("fr 1-3")
                .uplink("fr:sync 2-2.02")
                .on("2.1")
                .both("fr 1-3")
                .uplink("fr:sync 2-2.02")
                .breach(DOWNLINK, Rule.UFE_MISSING, "1.9-2.2")
                .judge()
                .assertFinds(
                        "error ufe-missing on 2.1 downlink at 1.900 x10 by device",
                        "warning line-fault on 2 uplink at 2.000 x1 by line",
                        "  error ufe-missing on 2.1 downlink at 1.960 x5",
                        "  error sync-bit on 2.0 uplink at 2.000 x1",
                        "  error sync-bit on 2.1 uplink at 2.000 x1");
    }

    @Test
    void theTrauHasToReportTheDamageThatAScenarioDid() {
        lasting(3.5)
                .both("fr 1-3")
                .uplink("fr:sync 2-2.02")
                .scenario(UPLINK, FaultyLine.Harm.BIT_ERRORS, "2")
                .breach(DOWNLINK, Rule.UFE_MISSING, "2.02")
                .breach(UPLINK, Rule.TAF_SPACING, "1.96")
                .judge()
                .assertFinds(
                        "warning line-fault on line 1 uplink at 2.000 x1 by line",
                        "  warning taf-spacing on 2.1 uplink at 1.960 x1",
                        "  error sync-bit on 2.1 uplink at 2.000 x1",
                        "error ufe-missing on 2.1 downlink at 2.020 x1 by device");
    }

    @Test
    void butNotTheDamageThatOnlyWeMayHaveSeen() {
        lasting(3.5)
                .both("fr 1-3")
                .uplink("fr:sync 2-2.02")
                .reports(UPLINK, LineEvent.CRC4, "2.005")
                .breach(DOWNLINK, Rule.UFE_MISSING, "2.04")
                .judge()
                .assertFinds(
                        "warning line-alarm on line 1 uplink at 2.005 x1 by line",
                        "  warning sync-bit on 2.1 uplink at 2.000 x1",
                        "  warning ufe-missing on 2.1 downlink at 2.040 x1");
    }

    @Test
    void emptyFramesReachOnlyTheRulesAboutSilenceAndOnlyWhileTheyLast() {
        call("idle-speech 2-2.1")
                .breach(DOWNLINK, Rule.NO_SPEECH, "1.9-2.2")
                .breach(DOWNLINK, Rule.TAF_SPACING, "2.04")
                .judge()
                .assertFinds(
                        "warning no-speech on 2.1 downlink at 1.900 x10 by device",
                        "warning downlink-empty on 2.1 downlink at 2.000 x1 by device",
                        "  warning no-speech on 2.1 downlink at 2.000 x5",
                        "warning taf-spacing on 2.1 downlink at 2.040 x1 by device");
    }

    @Test
    void scatteredDamageReachesOnlyWhatBitErrorsCause() {
        lasting(7.5)
                .both("efr 0.3-7.2")
                .downlink("efr:crc 0.5-7.1 every 3")
                .breach(DOWNLINK, Rule.SPARE_BITS, "6.76")
                .breach(DOWNLINK, Rule.TAF_SPACING, "6.76")
                .judge()
                .assertFinds(
                        "error crc on 2.1 downlink at 0.500 x110 by device",
                        "  warning spare-bits on 2.1 downlink at 6.760 x1",
                        "warning taf-spacing on 2.1 downlink at 6.760 x1 by device");
    }

    @Test
    void damageWithThreeSoundFramesInItIsStillOneHarm() {
        call("efr:sync 2-2.02, efr:crc 2.08-2.1")
                .judge()
                .assertFinds(
                        "error sync-bit on 2.1 downlink at 2.000 x1 by device",
                        "  error crc on 2.1 downlink at 2.080 x1");
        call("efr:sync 2-2.02, efr:crc 2.1-2.12")
                .judge()
                .assertFinds(
                        "error sync-bit on 2.1 downlink at 2.000 x1 by device",
                        "error crc on 2.1 downlink at 2.100 x1 by device");
    }

    @Test
    void thirtyEmptyFramesAfterDamageArePartOfIt() {
        call("efr:crc 2-2.02, oam 2.02-2.62")
                .judge()
                .assertFinds(
                        "error crc on 2.1 downlink at 2.000 x1 by device",
                        "  warning downlink-empty on 2.1 downlink at 2.020 x1");
        call("efr:crc 2-2.02, oam 2.02-2.64")
                .judge()
                .assertFinds(
                        "error crc on 2.1 downlink at 2.000 x1 by device",
                        "warning downlink-empty on 2.1 downlink at 2.020 x1 by device");
    }

    @Test
    void andSoAreThirtyBeforeIt() {
        call("idle-speech 2-2.6, efr:crc 2.6-2.62")
                .judge()
                .assertFinds(
                        "error crc on 2.1 downlink at 2.600 x1 by device",
                        "  warning downlink-empty on 2.1 downlink at 2.000 x1");
        call("idle-speech 1.98-2.6, efr:crc 2.6-2.62")
                .judge()
                .assertFinds(
                        "warning downlink-empty on 2.1 downlink at 1.980 x1 by device",
                        "error crc on 2.1 downlink at 2.600 x1 by device");
    }

    @Test
    void damageDoesNotPassForTheLinesByLyingNextToIt() {
        call("efr:crc 2-2.08")
                .reports(DOWNLINK, LineEvent.CRC4, "2.045")
                .judge()
                .assertShows(
                        "error crc on 2.1 downlink at 2.000 x3 by device",
                        "warning line-alarm on line 1 downlink at 2.045 x1 by line",
                        "  warning crc on 2.1 downlink at 2.040 x1",
                        "2.1 downlink: broken 2.000-2.040, line 2.040-2.060, broken 2.060-2.080",
                        "in doubt: the line spoiled it (line-alarm)");
    }

    @Test
    void framesThatJumpInTwoCallsAtOnceAreASlip() {
        lasting(3.5)
                .on("2.0")
                .both("efr 1-3")
                .breach(DOWNLINK, Rule.TIMING_JUMP, "2")
                .on("2.1")
                .both("efr 1-3")
                .breach(DOWNLINK, Rule.TIMING_JUMP, "2")
                .judge()
                .assertShows(
                        "warning line-slip on 2 downlink at 2.000 x1 by line",
                        "  warning timing-jump on 2.0 downlink at 2.000 x1",
                        "  warning timing-jump on 2.1 downlink at 2.000 x1");
    }

    @Test
    void aJumpBesideDamageIsPartOfThatUnlessItIsInTheOtherDirection() {
        call("efr:crc 2-2.02")
                .breach(DOWNLINK, Rule.TIMING_JUMP, "2.04")
                .judge()
                .assertFinds(
                        "error crc on 2.1 downlink at 2.000 x1 by device",
                        "  warning timing-jump on 2.1 downlink at 2.040 x1");
        lasting(4.5)
                .both("fr 1-4")
                .uplink("fr:sync 2-2.02")
                .downlink("fr:sync 3-3.02")
                .breach(DOWNLINK, Rule.TIMING_JUMP, "2.02")
                .breach(DOWNLINK, Rule.TAF_SPACING, "2.04")
                .judge()
                .assertFinds(
                        "error sync-bit on 2.1 uplink at 2.000 x1 by device",
                        "warning timing-jump on 2.1 downlink at 2.020 x1 by device",
                        "  warning taf-spacing on 2.1 downlink at 2.040 x1",
                        "error sync-bit on 2.1 downlink at 3.000 x1 by device");
    }

    @Test
    void atTheEdgeOfACallFramesMayStopOrBeCutShortButBreakNoOtherRule() {
        call("idle 3.5-4")
                .breach(DOWNLINK, Rule.FRAME_MISSING, "3.48-3.54")
                .judge()
                .assertFinds("error frame-missing on 2.1 downlink at 3.480 x3 by device");
        call("idle 3.5-4")
                .breach(DOWNLINK, Rule.FRAME_MISSING, "3.5-3.54")
                .breach(DOWNLINK, Rule.SYNC_BIT, "3.6")
                .breach(DOWNLINK, Rule.SPARE_BITS, "3.7")
                .breach(DOWNLINK, Rule.CRC, "4.2")
                .judge()
                .assertFinds(
                        "warning spare-bits on 2.1 downlink at 3.700 x1 by device",
                        "error crc on 2.1 downlink at 4.200 x1 by device");
    }

    @Test
    void aCaptureIsIncompleteIfItLacksADirectionForMoreThanTwoResponseLimits() {
        lasting(6.5)
                .both("efr 1-6")
                .captured(DOWNLINK, "0-3.8")
                .judge()
                .assertShows("2.1 downlink: unseen 3.800-6.000");
        lasting(6.5)
                .both("efr 1-6")
                .captured(DOWNLINK, "0-3.78")
                .judge()
                .assertShows(
                        "warning capture-incomplete on 2.1 downlink at 1.000 x1 by line",
                        "2.1 downlink: unseen 3.780-6.000")
                .assertSays("the capture has this direction for only 2.780 s of the call's 5.000 s");
    }

    @Test
    void anotherCodecIsNoBreachBeforeTheMobileArrives() {
        call("amr 1-2.5")
                .signalling("activate-for-handover 0.9 efr, mobile-arrives 3, release 4")
                .judge()
                .assertShows("2.1 downlink: edge 1.000-2.520");
    }
}
