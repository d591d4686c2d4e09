package io.trausim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.LongStream;

/** Whole processes, from start to exit. */
final class ProcessSpeed {
    private static final String SMALL_HEAP = "-Xmx128m";

    private ProcessSpeed() {}

    static void analyze(Scoreboard board) throws IOException {
        Programs.output(Programs.trausim("loopback --codec efr --channels 1 --duration 7501s --record-uplink up.bin"
                + " --record-downlink down.bin"));
        ProcessBuilder analyze = Programs.trausim("analyze --json up.bin down.bin");
        long frames = LongStream.of(Programs.numbers(Programs.output(analyze), "frames"))
                .sum();
        double ours = Programs.seconds(5, () -> Programs.output(analyze));
        long[] theirFrames = new long[1];
        double theirs = Programs.seconds(
                3, () -> theirFrames[0] = Programs.osmo("time up.bin down.bin").payloads());
        board.add(
                "analyze",
                theirs >= 5 * ours,
                "%d frames in %.2f s, the C driver %d in %.2f s: %.1f x (target 5)",
                frames,
                ours,
                theirFrames[0],
                theirs,
                theirs / ours);
    }

    static void hour(Scoreboard board) throws IOException {
        double tenth = analyzeE1(360);
        double hour = analyzeE1(3600);
        board.add(
                "an hour of an E1",
                hour <= 11 * tenth,
                "%.1f s, and a tenth of it %.1f s, with %s",
                hour,
                tenth,
                SMALL_HEAP);
    }

    private static double analyzeE1(int seconds) throws IOException {
        Programs.output(
                Programs.trausim("loopback --channels all --dtx --record long.pcap --duration " + seconds + "s"));
        ProcessBuilder analyze = Programs.trausim("analyze long.pcap --report long.html");
        analyze.environment().put("JAVA_OPTS", SMALL_HEAP);
        double taken = Programs.seconds(1, () -> Programs.output(analyze));
        Files.delete(Programs.FOLDER.resolve("long.pcap"));
        return taken;
    }

    static void startUp(Scoreboard board) throws IOException {
        Programs.output(Programs.trausim("loopback --duration 1s --record-uplink small.bin"));
        double version = Programs.seconds(15, () -> Programs.output(Programs.trausim("--version")));
        double decode = Programs.seconds(15, () -> Programs.output(Programs.trausim("decode small.bin")));
        board.add(
                "start-up",
                decode < 3 * version,
                "decode %.0f ms, --version %.0f ms: %.1f x (target 3)",
                1000 * decode,
                1000 * version,
                decode / version);
    }
}
