package io.trausim.bts;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The orders of an AMR call, whose downlink has a RIF phase as well as a time. */
class PhaseAlignmentTest {
    private DownlinkAligner aligner = new DownlinkAligner(false);
    private FrameClass uplinkClass = FrameClass.NO_DATA;
    private int rateKbps = 16;
    private long leadTicks;
    private long frameNumber;

    /** Lets downlink frames arrive, and returns the orders that are given meanwhile. */
    private List<String> ordersWhile(int frames, int earlyTicks, boolean wrongPhase) {
        List<String> orders = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            long slotTick = ++frameNumber * Frame.TICKS;
            int rif = (int) frameNumber & 1;
            aligner.setSlot(slotTick + leadTicks, rif);
            aligner.onFrame(
                    slotTick - earlyTicks,
                    new FrameFields()
                            .reset(FrameType.AMR, 16, Direction.DOWNLINK)
                            .set(Control.RIF, wrongPhase ? 1 - rif : rif));
            FrameFields uplink = new FrameFields().reset(FrameType.AMR, rateKbps, Direction.UPLINK);
            uplink.speech().reset(Mode.AMR_5_90, uplinkClass);
            aligner.order(uplink);
            if (uplink.get(Control.TAC) == TimeAlignment.PAC) {
                orders.add("PAC");
            } else if (uplink.get(Control.PAB) == 1) {
                orders.add(TimeAlignment.ticks(uplink) + " and PAB");
            } else if (TimeAlignment.ticks(uplink) != 0) {
                orders.add(String.valueOf(TimeAlignment.ticks(uplink)));
            }
        }
        return orders;
    }

    @ParameterizedTest
    @CsvSource({
        "NO_DATA, 0, false, []",
        "NO_DATA, 1, false, [1]",
        "NO_DATA, 41, true, [41 and PAB]",
        "NO_DATA, 0, true, [0 and PAB]",
        "SPEECH_GOOD, 1, false, []",
        "SPEECH_GOOD, 2, false, [2]",
        "SPEECH_GOOD, 41, true, [40]",
        "SPEECH_GOOD, 0, true, [PAC]"
    })
    void theFirstOrderIsAsExactAsItsFrameAllows(FrameClass uplink, int earlyTicks, boolean wrongPhase, String orders) {
        uplinkClass = uplink;
        assertThat(ordersWhile(10, earlyTicks, wrongPhase)).hasToString(orders);
    }

    @Test
    void anIgnoredPabIsFollowedByPacUntilThePhaseIsRight() {
        assertThat(ordersWhile(40, 0, true)).containsExactly("0 and PAB", "PAC");
        assertThat(aligner.isAligned(1)).isFalse();
        assertThat(ordersWhile(40, 0, false)).isEmpty();
        assertThat(aligner.isAligned(1)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"8, 2", "9, 9", "-8, -2", "-9, 151"})
    void afterTheFirstOrderErrorsUpToOneMillisecondAreRemovedInFineSteps(int earlyTicks, String order) {
        ordersWhile(10, 40, false);
        assertThat(ordersWhile(10, earlyTicks, false)).containsExactly(order);
    }

    @ParameterizedTest
    @CsvSource({"0, 18", "640, 3"})
    void aRepeatedOrderStopsWhenItsAnswerIsDueIfTheUplinkIsSentAhead(long lead, int times) {
        aligner = new DownlinkAligner(true);
        aligner.setRoundTrip(2 * Frame.TICKS);
        leadTicks = lead;
        assertThat(ordersWhile(20, 40, false)).isEqualTo(Collections.nCopies(times, "40"));
    }

    @Test
    void speechAt8KbpsHasNoRoomSoTheOrderWaits() {
        rateKbps = 8;
        uplinkClass = FrameClass.SPEECH_GOOD;
        assertThat(ordersWhile(10, 40, false)).isEmpty();
        assertThat(aligner.hasOrder(2)).isTrue();
    }

    @Test
    void withoutOrdersAnySteadyDownlinkCountsAsAligned() {
        aligner.setEnabled(false);
        assertThat(ordersWhile(1, 40, true)).isEmpty();
        assertThat(aligner.isAligned(1)).isFalse();
        assertThat(ordersWhile(9, 40, true)).isEmpty();
        assertThat(aligner.isAligned(1)).isTrue();
    }
}
