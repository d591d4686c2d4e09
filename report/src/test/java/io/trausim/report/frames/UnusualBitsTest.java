package io.trausim.report.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.FrameReceiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusualBitsTest {
    /** These two are not encoded again if they are sound, so every bit that is not named must be in a field. */
    @ParameterizedTest
    @CsvSource({"FR, UPLINK", "FR, DOWNLINK", "EFR, UPLINK", "EFR, DOWNLINK"})
    void aFrameWithAnyOneBitInvertedIsItsFieldsAndItsUnusualBits(Mode mode, Direction direction) {
        FrameFields sent = new FrameFields().reset(FrameType.of(mode.codec()), 16, direction);
        sent.speech().reset(mode, FrameClass.SPEECH_GOOD);
        List<String> rebuilt = new ArrayList<>();
        for (int offset = 0; offset < Frame.BITS_16K; offset++) {
            Frame frame = FrameEncoder.encode(sent, new Frame());
            frame.flipBit(offset);
            new FrameReceiver(16, direction, received -> {
                        Map<String, Integer> unusual = new UnusualBits().of(received);
                        Frame again = FrameEncoder.encode(received.fields(), new Frame());
                        unusual.forEach((name, bit) ->
                                again.setBit(received.fields().format().offsetOf(name), bit));
                        FrameEncoder.seal(received.fields(), again);
                        rebuilt.add(again.toHex());
                    })
                    .onFrame(frame, 0, 0);
            assertThat(rebuilt).hasSize(offset + 1).endsWith(frame.toHex());
        }
    }
}
