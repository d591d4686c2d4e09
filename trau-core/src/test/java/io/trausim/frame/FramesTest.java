package io.trausim.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.bits.Bits;
import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
    private static FrameFields random(Mode mode, FrameClass frameClass, Direction direction, long seed) {
        FrameFields fields = new FrameFields().reset(FrameType.of(mode.codec()), 16, direction);
        long[] bits = fields.speech().reset(mode, frameClass).bits();
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.setAll(bits, i -> random.nextLong());
        Bits.truncate(bits, fields.speech().bitCount());
        return fields;
    }

    private static FrameFields decode(Frame frame, Direction direction) {
        return new FrameDecoder(direction).decode(frame, new FrameFields());
    }

    @ParameterizedTest
    @CsvSource({"00000000, 7", "1, 4", "10110010, 1"})
    void crcMeetsItsCheckValues(String covered, int expected) {
        Frame frame = new Frame();
        Bits.put(frame.words(), 60, covered.length(), Integer.parseInt(covered, 2));
        new Crc3(new int[] {0, 1, 2}, IntStream.range(60, 60 + covered.length()).toArray()).write(frame, 0);
        assertThat(Bits.get(frame.words(), 0, 3)).isEqualTo(expected);
    }

    @Test
    void allZeroEfrPayloadHasD1SetAndEveryCrcAllOnesButTheOneOverD1() {
        FrameFields fields = new FrameFields().reset(FrameType.EFR, 16, Direction.DOWNLINK);
        fields.speech().reset(Mode.EFR, FrameClass.SPEECH_GOOD);
        Frame frame = FrameEncoder.encode(fields, new Frame());
        assertThat(frame.bit(FrameFormat.FULL_RATE.offsetOf("D1"))).isOne();
        for (int crc = 1; crc < 5; crc++) {
            assertThat(Arrays.stream(fields.crcOffsets(crc)).map(frame::bit)).containsExactly(1, 1, 1);
        }
        // CRC1 covers D1 and 25 zeros: x^28 mod (x^3 + x + 1) = 1, inverted.
        assertThat(Arrays.stream(fields.crcOffsets(0)).map(frame::bit)).containsExactly(1, 1, 0);
        assertThat(decode(frame, Direction.DOWNLINK).crc()).isEqualTo(CrcStatus.OK);
    }

    @Property(seed = "1")
    void everyAmrModeAndClassComesBack(
            @ForAll @IntRange(max = 7) int index,
            @ForAll FrameClass frameClass,
            @ForAll Direction direction,
            @ForAll long seed) {
        FrameFields sent = random(Codec.AMR.modes().get(index), frameClass, direction, seed)
                .set(Control.TAC, (int) seed & 63);
        FrameFields found = decode(FrameEncoder.encode(sent, new Frame()), direction);
        assertThat(found.speech().sameAs(sent.speech())).isTrue();
        assertThat(found.get(Control.TAC)).isEqualTo((int) seed & 63);
        assertThat(found.crc()).isEqualTo(CrcStatus.OK);
        assertThat(found.spareZeros()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void oneCrcCanBeMadeWrongAlone(int index) {
        FrameFields sent = random(Mode.AMR_7_95, FrameClass.SPEECH_GOOD, Direction.UPLINK, 1)
                .setCrcSyndrome(index, 0b100);
        FrameFields found = decode(FrameEncoder.encode(sent, new Frame()), Direction.UPLINK);
        assertThat(IntStream.range(0, 4).filter(i -> found.crcSyndrome(i) != 0)).containsExactly(index);
        assertThat(found.speech().sameAs(sent.speech())).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "AMR, C1, 17",
        "AMR, C16, 33",
        "AMR, D1, 43",
        "AMR, D51, 97",
        "AMR, D256, 315",
        "AMR, T4, 319",
        "FULL_RATE, D1, 33",
        "FULL_RATE, D260, 309",
        "FULL_RATE, C16, 310",
        "FULL_RATE, sync304, 304"
    })
    void bitsAreWhereTheStandardDrawsThem(FrameFormat format, String name, int offset) {
        assertThat(format.offsetOf(name)).isEqualTo(offset);
        assertThat(format.nameOf(offset)).isEqualTo(name);
    }

    @ParameterizedTest
    @EnumSource(FrameFormat.class)
    void everyBitHasItsOwnName(FrameFormat format) {
        for (int offset = 0; offset < format.pattern().frameBits(); offset++) {
            assertThat(format.offsetOf(format.nameOf(offset))).isEqualTo(offset);
        }
        assertThatThrownBy(() -> format.offsetOf("D999")).hasMessage("this frame has no bit D999");
    }

    @Test
    void speechWithoutACmiIsUncheckedUntilOneArrives() {
        FrameDecoder decoder = new FrameDecoder(Direction.UPLINK);
        FrameFields sent = random(Mode.AMR_6_70, FrameClass.SPEECH_GOOD, Direction.UPLINK, 2);
        Frame indication = FrameEncoder.encode(sent, new Frame());
        Frame request = FrameEncoder.encode(sent.set(Control.RIF, 1).setCmr(Mode.AMR_5_15), new Frame());
        FrameFields found = decoder.decode(request, new FrameFields());
        assertThat(found.crc()).isEqualTo(CrcStatus.UNCHECKED);
        assertThat(found.cmr()).isEqualTo(Mode.AMR_5_15);
        decoder.decode(indication, found);
        assertThat(decoder.decode(request, found).speech().sameAs(sent.speech()))
                .isTrue();

        indication.flipBit(FrameFormat.AMR.offsetOf("C25"));
        assertThat(decoder.decode(indication, found).crc()).isEqualTo(CrcStatus.BAD);
        assertThat(decoder.decode(request, found).speech().sameAs(sent.speech()))
                .as("a damaged CMI spoils one frame only")
                .isTrue();
    }
}
