package io.trausim.bts;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bts.radio.Radio;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.FrameReceiver;
import io.trausim.link.Transmission;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A BTS that is handed its downlink frame by frame, with no line and no TRAU. */
class BtsTest {
    private static final int TIMEOUT_FRAMES = 50;

    private final Radio radio = new Radio(16, 1, (mode, dtx, frame) -> FillFrames.fill(mode, frame), frame -> {});
    private final Bts bts = new Bts(
            new BtsSettings(16, 0, false, false, TIMEOUT_FRAMES * Frame.TICKS),
            new CodecSet(List.of(Mode.EFR), List.of(), 2),
            radio,
            frame -> {});
    private final Transmission sent = new Transmission();
    private final FrameReceiver receiver = new FrameReceiver(16, Direction.DOWNLINK, bts);
    private long tick;

    /**
     * Runs for some frames against a downlink that is in place and has a UFE, and returns how many of its own were
     * frames.
     */
    private int framesSentWhile(int periods, int ufe) {
        int frames = 0;
        for (int i = 0; i < periods; i++) {
            bts.next(tick, sent);
            frames += sent.background() == null ? 1 : 0;
            FrameFields downlink = new FrameFields().reset(FrameType.EFR, 16, Direction.DOWNLINK);
            FillFrames.fill(Mode.EFR, downlink.speech());
            receiver.onFrame(FrameEncoder.encode(downlink.set(Control.UFE, ufe), new Frame()), 2 * tick, 2 * tick);
            tick += sent.ticks();
        }
        return frames;
    }

    @Test
    void itSpeaksOnlyOnceTheDownlinkIsInPlace() {
        framesSentWhile(1, 1);
        assertThat(sent.fields().speech().frameClass()).isNotEqualTo(FrameClass.SPEECH_GOOD);
        framesSentWhile(10, 1);
        assertThat(sent.fields().speech().frameClass()).isEqualTo(FrameClass.SPEECH_GOOD);
    }

    @Test
    void lastingErrorReportsReleaseTheCallAndItCallsAgain() {
        assertThat(framesSentWhile(10, 1) + framesSentWhile(20, 0) + framesSentWhile(70, 1))
                .isEqualTo(100);
        assertThat(framesSentWhile(70, 0)).isEqualTo(TIMEOUT_FRAMES);
        assertThat(framesSentWhile(100, 1)).isBetween(1, 99);
    }

    @Test
    void aReleasedCallStaysDownUntilItIsWanted() {
        framesSentWhile(10, 1);
        bts.setCallWanted(false);
        assertThat(framesSentWhile(200, 1)).isZero();
        bts.setCallWanted(true);
        assertThat(framesSentWhile(10, 1)).isEqualTo(10);
    }

    @Test
    void aHandoverDelaysItsFramesOnce() {
        bts.handOver(56);
        framesSentWhile(3, 1);
        assertThat(tick).isEqualTo(3 * Frame.TICKS + 56);
    }
}
