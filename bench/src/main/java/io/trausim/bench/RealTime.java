package io.trausim.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A BTS process and a TRAU process over SAToP on loopback, with 124 calls on each E1, for a minute. */
final class RealTime {
    private static final int TARGET_LINES = 40;
    private static final int RUNS_IN_A_ROW = 3;
    private static final int FIRST_PORT = 29_000;
    private static final int SECONDS = 60;

    private RealTime() {}

    static void measure(Scoreboard board) {
        // It goes up until one run fails, and then down again until the runs hold in a row.
        List<Integer> held = Stream.of(12, 16, 20, 24, 28, 32, TARGET_LINES, 48, 63)
                .takeWhile(RealTime::holds)
                .toList();
        int most = held.stream()
                .sorted(Comparator.reverseOrder())
                .filter(lines -> IntStream.range(0, RUNS_IN_A_ROW).allMatch(run -> holds(lines)))
                .findFirst()
                .orElse(0);
        board.add(
                "real time",
                most >= TARGET_LINES,
                "%d E1s, %d calls, three times for %d s with no finding (target %d)",
                most,
                124 * most,
                SECONDS,
                TARGET_LINES);
    }

    private static ProcessBuilder end(String role, int lines, int ownPort, int farPort, String options) {
        StringBuilder arguments = new StringBuilder(role + " --json --channels all --duration " + SECONDS + "s");
        for (int line = 0; line < lines; line++) {
            arguments.append(
                    " --line satop://127.0.0.1:" + (farPort + 2 * line) + "?listen=" + (ownPort + 2 * line) + options);
        }
        return Programs.trausim(arguments.toString())
                .redirectOutput(Programs.FOLDER.resolve(role + ".json").toFile())
                .redirectError(Programs.FOLDER.resolve(role + ".log").toFile());
    }

    /** Neither end may have any finding, which includes being later than the lead. */
    private static boolean holds(int lines) {
        try {
            return runsClean(lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean runsClean(int lines) throws IOException {
        Process trau = end("trau", lines, FIRST_PORT, FIRST_PORT + 1, "").start();
        // The TRAU is ready once it says that it is waiting.
        while (trau.isAlive() && Files.size(Programs.FOLDER.resolve("trau.log")) == 0) {
            LockSupport.parkNanos(100_000_000);
        }
        Process bts =
                end("bts", lines, FIRST_PORT + 1, FIRST_PORT, "&clock=internal").start();
        double seconds = Programs.seconds(1, () -> bts.onExit().join());
        boolean holds = trau.onExit().join().exitValue() == 0 && bts.exitValue() == 0;
        for (String file : List.of("trau.json", "bts.json")) {
            holds &= Files.readString(Programs.FOLDER.resolve(file)).contains("\"findings\":[]");
        }
        System.out.printf(
                Locale.ROOT, "        %d E1s: %s after %.1f s%n", lines, holds ? "clean" : "not clean", seconds);
        return holds;
    }
}
