package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays inputs that fuzzing has found. Each line of a file is one input in Base64. */
class FuzzInputsTest {
    @ParameterizedTest
    @EnumSource(FuzzTarget.class)
    void noInputBreaksItsParser(FuzzTarget target) throws IOException {
        List<String> inputs = Files.readAllLines(Trausim.ROOT.resolve(
                "cli/src/test/resources/fuzz/" + target.name().toLowerCase(Locale.ROOT) + ".txt"));
        if (EnumSet.of(FuzzTarget.RTP, FuzzTarget.IUUP).contains(target)) {
            SpeechTest.requireLibraries();
        }

        assertThat(inputs)
                .isNotEmpty()
                .allSatisfy(input -> assertThatCode(
                                () -> target.run(Base64.getDecoder().decode(input)))
                        .as(input)
                        .doesNotThrowAnyException());
    }
}
