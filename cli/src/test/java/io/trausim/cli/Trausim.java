package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.trausim.cli.io.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command within the test's process, as a user would from a shell. */
record Trausim(int status, byte[] stdout, String err) {
    static final Path ROOT = Path.of(System.getProperty("trausim.root"));

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Strings are split at spaces; a path is one argument. */
    static String[] words(Object... args) {
        return Stream.of(args)
                .flatMap(arg -> arg instanceof String text
                        ? Stream.of(text.trim().split(" +")).filter(word -> !word.isEmpty())
                        : Stream.of(arg.toString()))
                .toArray(String[]::new);
    }

    static Trausim run(Object... args) {
        return pipe(new byte[0], args);
    }

    static Trausim pipe(byte[] stdin, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(new Console(new ByteArrayInputStream(stdin), out, err, false), words(args));
        return new Trausim(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new AssertionError("not JSON: " + text, e);
        }
    }

    String out() {
        return new String(stdout, StandardCharsets.UTF_8);
    }

    Trausim exits(int expected) {
        assertThat(status).as("exit status, after%n%.6000s%s", out(), err).isEqualTo(expected);
        return this;
    }

    /** Whether a stall of the machine has made it late, on any line. */
    boolean wasLate() {
        return json().get("lines")
                .valueStream()
                .anyMatch(line -> line.get("late").asInt() > 0);
    }

    /** Asserts the exit status of a run in real time. If it was late, it must say so instead, and blame nobody. */
    Trausim exitsUnlessLate(int expected) {
        return exits(expected == 0 && wasLate() ? 3 : expected);
    }

    /** Asserts a refusal: exit status 2 and one sentence that holds all the given parts. */
    void refuses(String... parts) {
        exits(2);
        assertThat(err)
                .startsWith("trausim: ")
                .contains(parts)
                .doesNotContain("Exception", "internal error")
                .hasLineCount(1);
    }

    JsonNode json() {
        assertThat(stdout).as(err).isNotEmpty();
        return parse(out());
    }

    List<JsonNode> frames() {
        return exits(0).out().lines().map(Trausim::parse).toList();
    }

    /** The first channel entry of a direction. */
    JsonNode channel(String direction) {
        return json().get("channels")
                .valueStream()
                .filter(entry -> entry.get("direction").asText().equals(direction))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + direction + " in " + out()));
    }

    List<String> rules() {
        return json().get("findings").findValuesAsText("rule");
    }

    /** Asserts a pass with no finding at all. */
    Trausim isClean() {
        exits(0);
        assertThat(json().get("findings")).isEmpty();
        return this;
    }
}
