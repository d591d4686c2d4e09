package io.trausim.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * One frame of each layout and direction, as literal hex. They were made by this encoder while it matched the outside
 * frames of docs/verification.md, so a clone without those still notices a bit that moves.
 */
class GoldenFramesTest {
    @ParameterizedTest(name = "{0} {1} {2} {3} {4}")
    @CsvFileSource(resources = "/golden-frames.csv", numLinesToSkip = 1, maxCharsPerColumn = 400)
    void aGoldenFrameDecodesAndIsBuiltAgain(
            FrameType type,
            int rateKbps,
            Direction direction,
            String frameClass,
            String mode,
            String controls,
            String speechWords,
            String hex) {
        String[] halves = hex.split(" ");
        FrameFields fields = new FrameDecoder(direction).decode(Frame.ofHex(halves[0]), new FrameFields());
        if (halves.length > 1) {
            Extensions.decode(Frame.ofHex(halves[1]), fields);
            assertThat(Extensions.encode(fields, new Frame()).toHex()).isEqualTo(halves[1]);
        }
        assertThat(fields.isDamaged()).isFalse();
        assertThat(fields.type()).isEqualTo(type);
        assertThat(fields.rateKbps()).isEqualTo(rateKbps);
        assertThat(Stream.of(Control.values())
                        .filter(fields::has)
                        .map(control -> control.name() + "=" + fields.get(control))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(Objects.toString(controls, ""));
        if (type.codec() != null) {
            assertThat(fields.speech().frameClass().name()).isEqualTo(frameClass);
            assertThat(fields.speech().mode().name()).isEqualTo(mode);
            assertThat(LongStream.of(fields.speech().bits())
                            .mapToObj(Long::toHexString)
                            .collect(Collectors.joining(" ")))
                    .isEqualTo(speechWords);
        }
        assertThat(FrameEncoder.encode(fields, new Frame()).toHex()).isEqualTo(halves[0]);
    }
}
