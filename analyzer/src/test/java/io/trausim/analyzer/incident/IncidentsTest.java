package io.trausim.analyzer.incident;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;

import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.TestLine;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** How many harms, and how close together, it takes to blame the line. The calls last from 1 s to 4 s. */
class IncidentsTest {
    /** Calls on 2.0, 3.0 and so on, each with a change to its downlink. */
    private static ScriptedLine calls(String... downlinkChanges) {
        ScriptedLine line = lasting(4.5);
        for (int i = 0; i < downlinkChanges.length; i++) {
            line.on((2 + i) + ".0").both("efr 1-4").downlink(downlinkChanges[i]);
        }
        return line;
    }

    @Test
    void twoChannelsThatAreHitWithinTwoFramesAreAFaultOfTheLine() {
        calls("efr:crc 2-2.02", "efr:crc 2.06-2.08")
                .judge()
                .assertFinds(
                        "error crc on 2.0 downlink at 2.000 x1 by device",
                        "error crc on 3.0 downlink at 2.060 x1 by device");
        calls("efr:crc 2-2.02", "efr:crc 2.04-2.06")
                .judge()
                .assertShows(
                        "warning line-fault on line 1 downlink at 2.000 x1 by line",
                        "  error crc on 2.0 downlink at 2.000 x1",
                        "  error crc on 3.0 downlink at 2.040 x1",
                        "2.0 downlink: line 2.000-2.020",
                        "3.0 downlink: line 2.040-2.060");
    }

    @Test
    void wrongCrcsForMoreThanTenFramesAreTheDevicesEvenAtOneInstant() {
        calls("efr:crc 2-2.2", "efr:crc 2-2.2")
                .judge()
                .assertFinds(
                        "warning line-fault on line 1 downlink at 2.000 x1 by line",
                        "  error crc on 2.0 downlink at 2.000 x10",
                        "  error crc on 3.0 downlink at 2.000 x10");
        calls("efr:crc 2-2.22", "efr:crc 2-2.22")
                .judge()
                .assertFinds(
                        "warning crc on line 1 downlink at 2.000 x1 by device",
                        "  error crc on 2.0 downlink at 2.000 x11",
                        "  error crc on 3.0 downlink at 2.000 x11");
    }

    @Test
    void bitErrorsOnThreeChannelsAreAFaultOfTheLineIfOneHitsASyncBit() {
        calls("efr:sync 1.5-1.52", "efr:crc 2.5-2.52")
                .judge()
                .assertFinds(
                        "error sync-bit on 2.0 downlink at 1.500 x1 by device",
                        "error crc on 3.0 downlink at 2.500 x1 by device");
        calls("efr:crc 1.5-1.52", "efr:crc 2.5-2.52", "efr:crc 3.5-3.52")
                .judge()
                .assertFinds(
                        "error crc on 2.0 downlink at 1.500 x1 by device",
                        "error crc on 3.0 downlink at 2.500 x1 by device",
                        "error crc on 4.0 downlink at 3.500 x1 by device");
        calls("efr:sync 1.5-1.52", "efr:crc 2.5-2.52", "efr:crc 3.5-3.52")
                .judge()
                .assertFinds(
                        "warning line-fault on line 1 downlink at 1.500 x1 by line",
                        "  error sync-bit on 2.0 downlink at 1.500 x1",
                        "  error crc on 3.0 downlink at 2.500 x1",
                        "  error crc on 4.0 downlink at 3.500 x1");
    }

    @Test
    void aSilenceIsAnErrorIfItBeginsInThreeCallsWithinFiveFrames() {
        calls("idle-speech 2.2-2.5", "idle-speech 2.2-2.5", "idle-speech 2.32-2.5")
                .judge()
                .assertFinds(
                        "warning downlink-empty on 2.0 downlink at 2.200 x1 by device",
                        "warning downlink-empty on 3.0 downlink at 2.200 x1 by device",
                        "warning downlink-empty on 4.0 downlink at 2.320 x1 by device");
        calls("idle-speech 2.2-2.5", "idle-speech 2.2-2.5", "idle-speech 2.3-2.5")
                .judge()
                .assertFinds(
                        "error downlink-empty on line 1 downlink at 2.200 x1 by device",
                        "  warning downlink-empty on 2.0 downlink at 2.200 x1",
                        "  warning downlink-empty on 3.0 downlink at 2.200 x1",
                        "  warning downlink-empty on 4.0 downlink at 2.300 x1");
    }

    @Test
    void framesThatAreDamagedAndMoveAreASlipUnlessMostOtherCallsStayInPlace() {
        String slip = "efr:sync 2-2.02, efr 2.020125-3.9, idle 3.900125-4";
        calls(slip)
                .judge()
                .assertFinds(
                        "warning line-slip on 2.0 downlink at 2.000 x1 by line",
                        "  error sync-bit on 2.0 downlink at 2.000 x1");
        calls(slip, "efr 1-4")
                .judge()
                .assertFinds(
                        "error sync-bit on 2.0 downlink at 2.000 x1 by device",
                        "  warning timing-jump on 2.0 downlink at 2.000 x1");
    }

    @Test
    void anAnswerOnAnotherChannelWithinHalfASecondShowsACrossing() {
        lasting(4)
                .uplink("efr 1-3.5")
                .on("2.2")
                .downlink("efr 1.52-3.5")
                .judge()
                .assertFinds(
                        "error no-frames on 2.1 downlink at 1.000 x1 by device",
                        "error no-frames on 2.2 uplink at 1.520 x1 by device");
        lasting(4)
                .uplink("efr 1-3.5")
                .on("2.2")
                .downlink("efr 1.5-3.5")
                .judge()
                .assertShows(
                        "warning crossed-channels on 2 at 1.000 x1 by line",
                        "  error no-frames on 2.1 downlink at 1.000 x1",
                        "  error no-frames on 2.2 uplink at 1.500 x1",
                        "2.1 downlink: line 1.000-3.500",
                        "2.2 uplink: line 1.500-3.500");
    }

    @Test
    void framesOnAnotherChannelThanOmlGaveThemShowOneToo() {
        String signalling = "activate 0.9 efr, release 3";
        lasting(3.5).both("efr 1-3").signalling(signalling).judge().assertFinds();
        lasting(3.5)
                .on("2.3")
                .both("efr 1-3")
                .signalling(signalling)
                .judge()
                .assertFinds(
                        "warning crossed-channels on 2 at 0.900 x1 by line",
                        "  error activation-without-frames on 2.1 uplink at 0.900 x1");
    }

    @Test
    void aFaultyBitIsNamedOnlyWhereItHidesFrames() {
        calls("efr 1-4")
                .edit(line -> change(line, 1, octet -> octet | 0x10))
                .judge()
                .assertFinds();
        calls("efr 1-4")
                .edit(line -> change(line, 2, octet -> octet | 0x40))
                .judge()
                .assertFinds(
                        "warning stuck-bit on 2.0 downlink at 1.000 x1 by line",
                        "  error no-frames on 2.0 downlink at 1.000 x1");
        calls("efr 1-4")
                .edit(line -> change(line, 2, octet -> octet ^ 0x10))
                .judge()
                .assertFinds();
        calls("efr 1-4")
                .edit(line -> change(line, 2, octet -> octet ^ 0x40))
                .judge()
                .assertFinds(
                        "warning inverted-bit on 2.0 downlink at 1.000 x1 by line",
                        "  error no-frames on 2.0 downlink at 1.000 x1");
    }

    private static void change(TestLine line, int timeslot, IntUnaryOperator change) {
        byte[] octets = line.timeslot(DOWNLINK, timeslot);
        for (int tick = 0; tick < octets.length; tick++) {
            octets[tick] = (byte) change.applyAsInt(octets[tick]);
        }
    }
}
