package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodecsTest {

    @Test
    void aChannelBThatNeverComesIsReported(@TempDir Path folder) {
        Path both = folder.resolve("both.hex");
        Trausim.run("loopback --codec amr-wb --modes 23.85 --duration 1s --record-uplink", both)
                .exits(0);
        String onlyA = Trausim.run("decode --json", both).frames().stream()
                .map(frame -> frame.get("hex").asText().substring(0, 80) + "\n")
                .collect(Collectors.joining());
        assertThat(Trausim.pipe(onlyA.getBytes(StandardCharsets.UTF_8), "decode --json -")
                        .frames())
                .hasSize(50)
                .last()
                .matches(frame -> frame.get("extension").asText().equals("missing"));
    }
}
