package io.trausim.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.bits.Bits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SidFieldTest {
    @ParameterizedTest
    @CsvSource({"0, 2", "1, 2", "2, 1", "15, 1", "16, 0"})
    void wrongBitsInTheFieldDecideTheClass(int wrongBits, int expected) {
        for (Mode mode : List.of(Mode.FR, Mode.EFR)) {
            SpeechFrame frame = new SpeechFrame().reset(mode, FrameClass.SID_UPDATE);
            int fieldValue = mode == Mode.FR ? 0 : 1;
            Bits.fill(frame.bits(), 0, mode.bitCount(), fieldValue - 1);
            SidField.apply(frame);
            int[] field = IntStream.range(0, mode.bitCount())
                    .filter(i -> Bits.get(frame.bits(), i, 1) == fieldValue)
                    .toArray();
            assertThat(field).hasSize(95);
            IntStream.range(0, wrongBits).forEach(i -> Bits.flip(frame.bits(), field[6 * i]));
            assertThat(SidField.classify(frame)).isEqualTo(expected);
        }
    }

    @Test
    void anHrSidKeepsAll33ParameterBits() {
        SpeechFrame frame = new SpeechFrame().reset(Mode.HR, FrameClass.SID_UPDATE);
        SidField.apply(frame);
        assertThat(new Payloads().toHex(frame)).isEqualTo("000000007f" + "ff".repeat(9));
    }

    @ParameterizedTest
    @EnumSource(names = {"FR", "EFR", "HR"})
    void fillFramesAreSpeechToAHandset(Mode mode) {
        assertThat(SidField.classify(FillFrames.fill(mode, new SpeechFrame()))).isEqualTo(SidField.SPEECH);
    }

    @Property(seed = "1")
    void payloadsDoNotDependOnWhatTheBufferHeld(@ForAll Mode mode, @ForAll FrameClass frameClass, @ForAll long seed) {
        SpeechFrame frame = new SpeechFrame().reset(mode, frameClass);
        Bits.fill(frame.bits(), 0, frame.bitCount(), seed);
        Payloads payloads = new Payloads();
        byte[] zeros = new byte[Payloads.MAX_OCTETS];
        byte[] ones = new byte[Payloads.MAX_OCTETS];
        Arrays.fill(ones, (byte) -1);
        int count = payloads.write(frame, zeros, 0);
        payloads.read(Mode.WB_23_85, FrameClass.SPEECH_GOOD, ones, 0, new SpeechFrame());
        payloads.write(frame, ones, 0);
        assertThat(Arrays.copyOf(ones, count)).isEqualTo(Arrays.copyOf(zeros, count));
        assertThat(payloads.read(mode, frameClass, ones, 0, new SpeechFrame()).sameAs(frame))
                .isTrue();
    }
}
