package io.trausim.frame;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.link.FrameReceiver;
import io.trausim.link.SpeechOutlet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HalfRateTest {
    private static Frame frame(Mode mode, FrameClass frameClass, int rif) {
        FrameFields fields = new FrameFields()
                .reset(FrameType.of(mode.codec()), 8, Direction.UPLINK)
                .set(Control.RIF, rif)
                .setCmr(Mode.AMR_5_15);
        Bits.fill(
                fields.speech().reset(mode, frameClass).bits(),
                0,
                fields.speech().bitCount(),
                0x1234_5678_9ABC_DEF0L);
        return FrameEncoder.encode(fields, new Frame());
    }

    @ParameterizedTest
    @EnumSource(names = {"HR", "AMR_4_75", "AMR_6_70", "AMR_7_40"})
    void everyWrongSyncBitIsReported(Mode mode) {
        FrameDecoder decoder = new FrameDecoder(Direction.UPLINK);
        Frame good = frame(mode, FrameClass.SPEECH_GOOD, 0);
        FrameFormat format = decoder.decode(good, new FrameFields()).format();
        for (int offset : format.all("sync")) {
            assertThat(decoder.decode(good, new FrameFields()).isDamaged()).isFalse();
            Frame bad = new Frame().copyFrom(good);
            bad.flipBit(offset);
            assertThat(decoder.decode(bad, new FrameFields()).syncErrors())
                    .as("bit %d", offset)
                    .isOne();
        }
    }

    @Test
    void mode740HasItsSixSyncBits() {
        Frame frame = frame(Mode.AMR_7_40, FrameClass.SPEECH_GOOD, 0);
        assertThat(IntStream.of(0, 1, 2, 8, 16, 24).map(frame::bit)).containsExactly(0, 0, 1, 0, 1, 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"AMR_6_70", "AMR_7_40"})
    void aBadFrameStillCarriesItsRequest(Mode mode) {
        FrameFields found = new FrameDecoder(null).decode(frame(mode, FrameClass.SPEECH_BAD, 1), new FrameFields());
        assertThat(List.of(found.speech().frameClass(), found.cmr(), found.crc()))
                .containsExactly(FrameClass.SPEECH_BAD, Mode.AMR_5_15, CrcStatus.OK);
    }

    @Test
    void anHrFrameWithABadCrcGivesNoSpeech() {
        Frame frame = frame(Mode.HR, FrameClass.SPEECH_GOOD, 0);
        List<FrameClass> heard = new ArrayList<>();
        FrameReceiver receiver =
                new FrameReceiver(8, null, new SpeechOutlet(speech -> heard.add(speech.frameClass()))::accept);
        receiver.onFrame(frame, 0, 0);
        frame.flipBit(FrameFormat.HR_8K.offsetOf("CRC3"));
        receiver.onFrame(frame, 160, 160);
        assertThat(heard).containsExactly(FrameClass.SPEECH_GOOD, FrameClass.NO_DATA);
    }
}
