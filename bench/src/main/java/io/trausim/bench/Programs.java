package io.trausim.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Runs trausim and the C driver as processes. */
final class Programs {
    /** Where the input files are made. */
    static final Path FOLDER = Path.of("bench/target/data");

    /** What the C driver found, and the time that it spent in libosmotrau. */
    record Osmo(long payloads, long hashSum, long nanos) {}

    /** Something to be timed. */
    interface Work {
        void run() throws IOException;
    }

    private Programs() {}

    /** The command for trausim, through its launcher. Arguments are split at spaces. */
    static ProcessBuilder trausim(String arguments) {
        return command(Path.of("trausim").toAbsolutePath(), arguments);
    }

    private static ProcessBuilder command(Path program, String arguments) {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        words.addAll(List.of(arguments.split(" ", -1)));
        return new ProcessBuilder(words).directory(FOLDER.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    /** Runs a command that must succeed, and returns its output. */
    static String output(ProcessBuilder command) throws IOException {
        return output(command, 0);
    }

    static String output(ProcessBuilder command, int expectedStatus) throws IOException {
        Process process = command.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != expectedStatus) {
            throw new IOException(command.command() + " failed:\n" + out);
        }
        return out;
    }

    static Osmo osmo(String arguments) throws IOException {
        String[] words = output(command(Path.of("bench/target/osmo-driver").toAbsolutePath(), arguments))
                .trim()
                .split(" ", -1);
        return new Osmo(Long.parseLong(words[0]), Long.parseLong(words[1]), Long.parseLong(words[2]));
    }

    /** The median time of some runs. */
    static double seconds(int runs, Work work) throws IOException {
        double[] seconds = new double[runs];
        for (int i = 0; i < runs; i++) {
            long startNanos = System.nanoTime();
            work.run();
            seconds[i] = (System.nanoTime() - startNanos) / 1e9;
        }
        return median(seconds);
    }

    static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    /** The numbers that a field has, anywhere in some JSON. */
    static long[] numbers(String json, String field) {
        return Pattern.compile("\"" + field + "\":(\\d+)")
                .matcher(json)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .toArray();
    }
}
