package io.trausim.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Extensions;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.sync.Background;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Channels a and b of AMR-WB at 32 kbit/s, as a receiver joins them. */
class PairingTest {
    private final List<String> delivered = new ArrayList<>();
    private final List<SpeechFrame> speech = new ArrayList<>();
    private final FrameReceiver receiver = new FrameReceiver(32, Direction.UPLINK, received -> {
        delivered.add(
                received.startTick() / Frame.TICKS + (received.fields().isExtensionMissing() ? " without b" : ""));
        speech.add(new SpeechFrame().copyFrom(received.fields().speech()));
    });
    private Mode mode = Mode.WB_23_85;

    private FrameFields fields(int number) {
        FrameFields fields = new FrameFields().reset(FrameType.AMR_WB, 32, Direction.UPLINK);
        long[] bits = fields.speech().reset(mode, FrameClass.SPEECH_GOOD).bits();
        Arrays.setAll(bits, word -> new SplittableRandom(8L * number + word).nextLong());
        Bits.truncate(bits, mode.bitCount());
        return fields.set(Control.COUNTER, number % 32);
    }

    private void channelA(int number) {
        receiver.onFrame(FrameEncoder.encode(fields(number), new Frame()), 320L * number, 320L * number);
    }

    private void channelB(int number) {
        receiver.addExtension(Extensions.encode(fields(number), new Frame()));
    }

    @ParameterizedTest
    @CsvSource({"WB_23_85, 0", "WB_23_85, 15", "WB_23_85, -15", "WB_15_85, 0", "WB_15_85, 3"})
    void theSpeechIsWholeWhicheverChannelIsLate(Mode sent, int framesThatBIsLate) {
        mode = sent;
        for (int period = -15; period < 55; period++) {
            if (period >= 0 && period < 40) {
                channelA(period);
            }
            int numberOfB = period - framesThatBIsLate;
            if (numberOfB >= 0 && numberOfB < 40) {
                channelB(numberOfB);
            }
        }
        assertThat(delivered)
                .isEqualTo(IntStream.range(0, 40).mapToObj(String::valueOf).toList());
        assertThat(IntStream.range(0, 40))
                .allMatch(number -> speech.get(number).sameAs(fields(number).speech()));
    }

    @Test
    void sixteenFramesWaitAndTheSeventeenthPushesTheFirstOut() {
        IntStream.range(0, 16).forEach(this::channelA);
        assertThat(delivered).isEmpty();
        channelA(16);
        assertThat(delivered).containsExactly("0 without b");
    }

    @Test
    void aFrameIsGivenUpWhenALaterOnesExtensionComes() {
        channelA(0);
        channelA(1);
        channelB(1);
        assertThat(delivered).containsExactly("0 without b", "1");
    }

    @Test
    void aFrameThatNeedsNoExtensionKeepsItsPlaceBehindOneThatWaits() {
        channelA(0);
        mode = Mode.WB_12_65;
        channelA(1);
        assertThat(delivered).isEmpty();
        mode = Mode.WB_23_85;
        channelB(0);
        assertThat(delivered).containsExactly("0", "1");
    }

    @Test
    void aLossOfSyncEndsTheWaiting() {
        channelA(0);
        receiver.onLoss(Background.IDLE, 320, 320);
        assertThat(delivered).containsExactly("0 without b");
    }
}
