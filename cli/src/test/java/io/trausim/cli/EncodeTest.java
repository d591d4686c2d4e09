package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The encode command. What it makes of each field is tested with the parser, in the report module. */
class EncodeTest {
    private static Trausim encode(String json) {
        return Trausim.pipe(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), "encode -");
    }

    @Test
    void whatDecodePrintsBecomesTheSameHexFramesAgain(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("call.hex");
        Trausim.run("loopback --duration 2s --dtx --ber 1e-3 --record-uplink", file)
                .exits(1);
        assertThat(Trausim.pipe(Trausim.run("decode --json", file).stdout(), "encode -")
                        .exits(0)
                        .out())
                .isEqualTo(Files.readString(file));
    }

    @Test
    void aMistakeIsRefusedWithItsLine() {
        encode("{'type':'amr','tac':64}").refuses("line 1, tac");
    }

    @Test
    void inputWithoutFramesIsRefused() {
        encode("# nothing").refuses("holds no frames");
    }
}
