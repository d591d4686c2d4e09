package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Data and programs that we did not write. A test that lacks one is skipped with the reason, and in CI fails, unless
 * the whole folder of outside data is absent, as it is in a fresh clone.
 */
final class Outside {
    private Outside() {}

    static void require(boolean present, String what) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as("CI must have " + what).isTrue();
        }
        assumeTrue(present, "needs " + what);
    }

    static Path vector(String name) {
        Path folder = Path.of(System.getProperty("trausim.vectors"));
        assumeTrue(Files.isDirectory(folder), "needs the outside test data; set -Dtrausim.vectors to its folder");
        Path path = folder.resolve(name).normalize();
        require(Files.exists(path), name + " among the outside test data");
        return path;
    }

    /** Starts a program that must be on the PATH. The caller ends it. */
    static ProcessBuilder program(Object... args) {
        String[] words = Trausim.words(args);
        executable(words[0]);
        return new ProcessBuilder(words);
    }

    static Path executable(String name) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "the program " + name);
        return found.orElseThrow();
    }

    /** Runs a program to its end, and returns its output. */
    static byte[] output(Object... args) throws Exception {
        Path errors = Files.createTempFile("trausim", ".err");
        try {
            Process process = program(args).redirectError(errors.toFile()).start();
            process.getOutputStream().close();
            byte[] out = process.getInputStream().readAllBytes();
            assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
            return out;
        } finally {
            Files.delete(errors);
        }
    }

    static List<String> lines(Object... args) throws Exception {
        return new String(output(args), StandardCharsets.UTF_8).lines().toList();
    }
}
