package io.trausim.analyzer.detail;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.check.OneCircuit;
import io.trausim.analyzer.check.Sender;
import io.trausim.codec.Mode;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecentFramesTest extends OneCircuit {
    private List<String> kept(Sender sender) {
        return streamOf(sender).recentFrames().between(0, 100_000).stream()
                .map(frame -> time(frame.tick()))
                .toList();
    }

    @Test
    void bothDirectionsKeepThreeFramesBeforeTheFirstBreachOfARuleAndTwoAfter() {
        bothSpeak(Mode.FR);
        uplink.send(10).damaged().send(10).damaged().send(10);
        downlink.send(30);
        assertThat(kept(uplink)).containsExactly("7", "8", "9", "10", "11", "12");
        assertThat(kept(downlink)).containsExactly("7", "8", "9", "10", "11", "12");
    }

    @Test
    void aSoundCallKeepsOnlyTheFramesBeforeItsEnd() {
        uplink.send(10).idle(5);
        assertThat(kept(uplink)).containsExactly("6", "7", "8", "9");
    }

    @Test
    void aFrameOf32kIsKeptWithItsHalfOnChannelBIfThatCame() {
        details.keepFewFrames();
        uplink.atRate(32)
                .speak(Mode.WB_23_85)
                .send(20)
                .withChannelB(false)
                .send(1)
                .withChannelB(true)
                .send(9);
        assertThat(streamOf(uplink).recentFrames().between(19 * 160, 21 * 160))
                .extracting(frame -> frame.extension() != null)
                .containsExactly(true, false, true);
    }
}
