package io.trausim.analyzer.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.check.OneCircuit;
import io.trausim.codec.Mode;
import io.trausim.e1.LineEvent;
import io.trausim.frame.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whose a breach is, where the line has reported an event in the middle of frame 10. */
class CauseAttributionTest extends OneCircuit {
    CauseAttributionTest() {
        bothSpeak(Mode.FR);
    }

    @ParameterizedTest
    @CsvSource({
        "CRC4, 9, device",
        "CRC4, 10, line",
        "CRC4, 11, device",
        "PACKET_LOST, 8, device",
        "PACKET_LOST, 9, line",
        "PACKET_LOST, 14, line",
        "PACKET_LOST, 15, device",
        "LATE, 15, trausim"
    })
    void damageWithinTheReachOfAnEventIsNotTheDevices(LineEvent event, int damagedFrame, String party) {
        lineReports(event, Direction.UPLINK, 10);
        uplink.send(damagedFrame).damaged().send(6);
        assertFindings("error sync-bit uplink at " + damagedFrame + " x1 by " + party);
    }

    @Test
    void anEventInOneDirectionExplainsNoDamageInTheOther() {
        lineReports(LineEvent.PACKET_LOST, Direction.DOWNLINK, 10);
        uplink.send(10).damaged().send(6);
        assertFindings("error sync-bit uplink at 10 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({"11, false", "12, true"})
    void anEventExcusesAnOrderAsDamageDoesThoughNoFrameShowsIt(int orderFrame, boolean isIgnored) {
        lineReports(LineEvent.CRC4, Direction.UPLINK, 10);
        uplink.send(orderFrame).send(tac(4)).send(15);
        downlink.send(25);
        assertFindings(onlyIf(isIgnored, "error order-ignored downlink at 12 x1 by device"));
    }

    @Test
    void thoseWhoWatchHearOfTheDevicesFirstBreachOfEachRuleInACall() {
        lineReports(LineEvent.CRC4, Direction.UPLINK, 10);
        uplink.send(10).send("xSSxSSx").send(2).noise(1).send(2).idle(60).send("SxSSSS");
        assertThat(toldLive()).containsExactly("sync-bit at 13", "frame-missing at 19", "sync-bit at 83");
    }
}
