package io.trausim.engine.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.Timeslots;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TapTest {
    private static final int MASK = 1 << 1;

    private final List<String> seen = new ArrayList<>();
    private final Backlog backlog = new Backlog();
    private final Tap tap = new Tap(MASK, (direction, block) -> seen.add(direction + " " + block.ticks()), backlog);

    private void add(Direction direction, int ticks) throws IOException {
        Timeslots block = new Timeslots(MASK);
        for (int left = ticks; left > 0; left -= block.ticks()) {
            block.setTicks(Math.min(left, Timeslots.MAX_TICKS));
            tap.add(direction, block);
        }
    }

    @Test
    void theWatcherWorksOnlyInTheBacklogAndOnceBothDirectionsHaveABatch() throws IOException {
        add(Direction.UPLINK, 30 * Frame.TICKS);
        add(Direction.DOWNLINK, 20 * Frame.TICKS - 1);
        backlog.runWaiting();
        assertThat(seen).isEmpty();
        add(Direction.DOWNLINK, 1);
        assertThat(seen).isEmpty();
        backlog.runWaiting();
        assertThat(seen).hasSize(40).startsWith("uplink 160", "downlink 160", "uplink 160");
    }

    @Test
    void theEndShowsOnlyTheTimeThatBothDirectionsCover() throws IOException {
        add(Direction.UPLINK, 500);
        add(Direction.DOWNLINK, 170);
        tap.flush();
        assertThat(seen).containsExactly("uplink 160", "downlink 160", "uplink 10", "downlink 10");
    }

    @Test
    void theFirstFailureInTheBacklogEndsTheWork() {
        backlog.post(() -> {
            throw new IOException("the disk is full");
        });
        backlog.post(() -> seen.add("later"));
        assertThatThrownBy(backlog::runWaiting).hasMessage("the disk is full");
        assertThat(seen).isEmpty();
    }
}
