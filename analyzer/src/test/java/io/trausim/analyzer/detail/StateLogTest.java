package io.trausim.analyzer.detail;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Mode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StateLogTest {
    private final StateLog log = new StateLog();

    private void add(int firstFrame, int frames, StateLog.Kind kind) {
        for (int frame = firstFrame; frame < firstFrame + frames; frame++) {
            log.add(frame * 160L, kind, null);
        }
    }

    private static List<String> runsOf(StateLog states) {
        return IntStream.range(0, states.size())
                .mapToObj(run -> StateLog.Kind.values()[states.state(run) & 7] + " from " + states.tick(run))
                .toList();
    }

    @Test
    void aStateHasItsKindItsModeAndThePhaseOfItsFrames() {
        log.add(165, StateLog.Kind.SPEECH, Mode.AMR_5_15);
        assertThat(log.state(0)).isEqualTo(0b101_00010_010);
    }

    @Test
    void aGapReplacesWhatWasSaidOfTheTimeSinceItsStart() {
        add(0, 3, StateLog.Kind.SPEECH);
        add(3, 2, StateLog.Kind.PAUSE);
        add(5, 2, StateLog.Kind.SPEECH);
        log.addGap(800, StateLog.Kind.NO_FRAMES);
        assertThat(runsOf(log)).containsExactly("SPEECH from 0", "PAUSE from 480", "NO_FRAMES from 800");
        assertThat(log.resolutionTicks()).isZero();
    }

    @Test
    void mergedRunsShowTheLongestStateUnlessOneIsDamage() {
        add(0, 1, StateLog.Kind.PAUSE);
        add(1, 1, StateLog.Kind.DATA);
        add(2, 48, StateLog.Kind.SPEECH);
        add(50, 1, StateLog.Kind.PAUSE);
        add(51, 1, StateLog.Kind.DAMAGE);
        add(52, 1, StateLog.Kind.RADIO_LOSS);
        add(53, 7, StateLog.Kind.PAUSE);
        add(60, 1, StateLog.Kind.SPEECH);
        StateLog merged = log.coarsened(6);
        assertThat(runsOf(merged)).containsExactly("SPEECH from 0", "DAMAGE from 8000", "SPEECH from 12801");
        assertThat(merged.resolutionTicks()).isEqualTo(4801);
        assertThat(log.coarsened(8).size()).isEqualTo(8);
    }
}
