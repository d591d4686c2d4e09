package io.trausim.bts;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataTerminal;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataChannelTest {
    private final DataChannel channel = new DataChannel();
    private int blocksTaken;

    DataChannelTest() {
        channel.connect(new DataTerminal() {
            @Override
            public void next(DataBlock block) {
                blocksTaken++;
            }

            @Override
            public void accept(DataBlock block) {}
        });
    }

    /** Sends some frames, each answered in a format, and returns their formats. */
    private List<DataFormat> exchange(int frames, DataFormat answer) {
        List<DataFormat> sent = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            FrameFields uplink = new FrameFields();
            channel.build(16, uplink);
            sent.add(DataFormat.of(uplink));
            channel.onFrame(new DataBlock().reset(answer).write(16, Direction.DOWNLINK, new FrameFields()));
        }
        return sent;
    }

    @ParameterizedTest
    @CsvSource({"V110_16K, V110_16K, 2", "V110_16K, V110_8K, 0", "HR_V110, V110_8K, 2", "E_TRAU, E_TRAU, 0"})
    void dataFlowsAfterThreeOpeningFramesIfTheTrauHasFollowed(DataFormat format, DataFormat answer, int blocks) {
        channel.setFormat(format);
        exchange(5, answer);
        assertThat(blocksTaken).isEqualTo(blocks);
    }

    @Test
    void a14kCallOpensWithSyncFramesAndReturnsToThemAfterALoss() {
        channel.setFormat(DataFormat.E_TRAU);
        assertThat(exchange(4, DataFormat.SYNC_14400))
                .containsExactly(
                        DataFormat.SYNC_14400, DataFormat.SYNC_14400, DataFormat.SYNC_14400, DataFormat.E_TRAU);
        channel.onLoss();
        assertThat(exchange(1, DataFormat.E_TRAU)).containsExactly(DataFormat.SYNC_14400);
    }

    @Test
    void aV110CallGoesOnAfterALossAndAfterBeingSetAgain() {
        channel.setFormat(DataFormat.V110_16K);
        exchange(3, DataFormat.V110_16K);
        channel.onLoss();
        channel.setFormat(DataFormat.V110_16K);
        exchange(1, DataFormat.V110_16K);
        assertThat(blocksTaken).isOne();
    }
}
