package io.trausim.trau;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FillFrames;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.FrameReceiver;
import io.trausim.link.Transmission;
import io.trausim.speech.source.TestSpeech;
import io.trausim.sync.Background;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A TRAU that is handed its uplink frame by frame, with no line and no BTS. */
class TrauTest {
    private static final int TIMEOUT_FRAMES = 50;

    private final Trau trau = new Trau(
            new TrauSettings(16, 0, false, false, 3, TIMEOUT_FRAMES * Frame.TICKS), new TestSpeech(1), frame -> {});
    private final FrameReceiver receiver = new FrameReceiver(16, Direction.UPLINK, trau);
    private final Transmission sent = new Transmission();
    private long tick;

    private void exchange(Mode mode, Consumer<FrameFields> edit) {
        FrameFields uplink = new FrameFields().reset(FrameType.of(mode.codec()), 16, Direction.UPLINK);
        FillFrames.fill(mode, uplink.speech());
        edit.accept(uplink);
        receiver.onFrame(FrameEncoder.encode(uplink, new Frame()), 2 * tick, 2 * tick);
        send();
    }

    private void send() {
        tick += Frame.TICKS;
        trau.next(tick, sent);
    }

    @Test
    void itIsIdleUntilAnUplinkFrameWakesIt() {
        send();
        assertThat(sent.background()).isEqualTo(Background.IDLE);
        exchange(Mode.EFR, fields -> {});
        assertThat(sent.background()).isNull();
        assertThat(sent.fields().type()).isEqualTo(FrameType.EFR);
    }

    @Test
    void itAnnouncesAndCarriesOutAnOrder() {
        exchange(Mode.EFR, fields -> fields.set(Control.TAC, 4));
        assertThat(sent.fields().get(Control.TAC)).isEqualTo(4);
        assertThat(sent.ticks()).isEqualTo(Frame.TICKS + 4 * TimeAlignment.COARSE_STEP_TICKS);
    }

    @Test
    void itReportsADamagedFrameOnce() {
        exchange(Mode.EFR, fields -> {});
        exchange(Mode.EFR, fields -> fields.setCrcSyndrome(0, 1));
        assertThat(sent.fields().get(Control.UFE)).isZero();
        exchange(Mode.EFR, fields -> {});
        assertThat(sent.fields().get(Control.UFE)).isOne();
    }

    @Test
    void aChangeOfCodecTakesTwoFrames() {
        exchange(Mode.EFR, fields -> {});
        exchange(Mode.FR, fields -> {});
        assertThat(sent.fields().type()).isEqualTo(FrameType.EFR);
        exchange(Mode.FR, fields -> {});
        assertThat(sent.fields().type()).isEqualTo(FrameType.FR);
    }

    @ParameterizedTest
    @CsvSource({"IDLE, IDLE", "NOISE, ZEROS"})
    void aSecondWithoutFramesEndsAnFrCallOrRaisesTheAlarm(Background heard, Background answered) {
        exchange(Mode.FR, fields -> {});
        trau.onLoss(tick, heard);
        IntStream.range(1, TIMEOUT_FRAMES).forEach(i -> send());
        assertThat(sent.background()).isNull();
        send();
        assertThat(sent.background()).isEqualTo(answered);
    }
}
