package io.trausim.bts;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.align.TimeAlignment;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DownlinkAlignerTest {
    private final DownlinkAligner aligner = new DownlinkAligner(false);
    private long frameNumber;

    /** Lets downlink frames arrive some ticks early, and returns the orders that it gives meanwhile. */
    private List<Integer> ordersWhile(int frames, int earlyTicks) {
        List<Integer> orders = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            long slotTick = ++frameNumber * Frame.TICKS;
            aligner.setSlot(slotTick, 0);
            aligner.onFrame(slotTick - earlyTicks, new FrameFields().reset(FrameType.EFR, 16, Direction.DOWNLINK));
            FrameFields uplink = new FrameFields().reset(FrameType.EFR, 16, Direction.UPLINK);
            aligner.order(uplink);
            orders.add(TimeAlignment.ticks(uplink));
        }
        return orders.stream().filter(ticks -> ticks != 0).toList();
    }

    @Test
    void itOrdersOnceAndWaitsForTheEffect() {
        assertThat(ordersWhile(20, 40)).containsExactly(40);
        assertThat(ordersWhile(50, 0)).isEmpty();
        assertThat(aligner.isAligned(TimeAlignment.FINE_STEP_TICKS)).isTrue();
    }

    @Test
    void anIgnoredOrderIsGivenAgain() {
        assertThat(ordersWhile(40, 40)).containsExactly(40, 40);
    }

    @Test
    void aTrauThatClipsALongOrderGetsFineSteps() {
        ordersWhile(10, 40);
        assertThat(ordersWhile(10, 38)).containsExactly(TimeAlignment.FINE_STEP_TICKS);
    }

    @Test
    void afterARestartItLetsAnOrderInFlightTakeEffectFirst() {
        aligner.setRoundTrip(20 * Frame.TICKS);
        assertThat(ordersWhile(5, 40)).hasSize(1);
        aligner.restart();
        assertThat(ordersWhile(15, 80)).isEmpty();
        assertThat(ordersWhile(15, 80)).containsExactly(80);
    }
}
