package io.trausim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.LongStream;

/** Whole processes, from start to exit. */
final class ProcessSpeed {
    private static final String SMALL_HEAP = "-Xmx128m";
    private static final int FRAMES_A_SECOND = 4 * 50;
    private static final double MOST_REPORT_MEGABYTES = 5;

    /** How many times as fast as the C driver each command must be. */
    private static final double LEAST_SHORT_ANALYZE_SPEED_UP = 2.3;

    private static final double LEAST_LONG_ANALYZE_SPEED_UP = 4.2;
    private static final double LEAST_DECODE_SPEED_UP = 1.6;

    /** The hour has 39 million frames, and may take this many times what the C driver needs for 3 million. */
    private static final double MOST_HOUR_RATIO = 6;

    private ProcessSpeed() {}

    static void analyze(Scoreboard board) throws IOException {
        analyze(board, 3, LEAST_SHORT_ANALYZE_SPEED_UP);
        analyze(board, 30, LEAST_LONG_ANALYZE_SPEED_UP);
    }

    private static void analyze(Scoreboard board, int millions, double leastRatio) throws IOException {
        String file = efrFile(millions);
        ProcessBuilder analyze = Programs.trausim("analyze --json " + file);
        long frames = LongStream.of(Programs.numbers(Programs.output(analyze), "frames"))
                .limit(4)
                .sum();
        if (frames != millions * 1_000_000L) {
            throw new IOException("analyze found " + frames + " frames in " + file);
        }
        compare(
                board,
                "analyze " + millions + " million",
                Programs.seconds(5, () -> Programs.output(analyze)),
                osmoSeconds(file, millions < 10 ? 3 : 1),
                leastRatio);
    }

    static void decode(Scoreboard board) throws IOException {
        String file = efrFile(3);
        double theirs = osmoSeconds(file, 3);
        for (String command : List.of("decode", "decode --json")) {
            ProcessBuilder decode =
                    Programs.trausim(command + " " + file).redirectOutput(ProcessBuilder.Redirect.DISCARD);
            compare(board, command, Programs.seconds(3, () -> Programs.output(decode)), theirs, LEAST_DECODE_SPEED_UP);
        }
    }

    /** The uplink of one timeslot with four EFR calls. It is made only once, as that takes longer than to read it. */
    private static String efrFile(int millions) throws IOException {
        String file = "efr-" + millions + "m.bin";
        if (!Files.exists(Programs.FOLDER.resolve(file))) {
            Programs.output(Programs.trausim("loopback --codec efr --channels 1 --record-uplink " + file
                    + " --duration " + millions * 1_000_000 / FRAMES_A_SECOND + "s"));
        }
        return file;
    }

    private static double osmoSeconds(String file, int runs) throws IOException {
        return Programs.seconds(runs, () -> Programs.osmo("time " + file));
    }

    private static void compare(Scoreboard board, String work, double ours, double theirs, double leastRatio) {
        board.add(
                work,
                theirs >= leastRatio * ours,
                "%.2f s, the C driver %.2f s: %.1f x (at least %.1f)",
                ours,
                theirs,
                theirs / ours,
                leastRatio);
    }

    static void hour(Scoreboard board) throws IOException {
        double tenth = analyzeE1(Programs.trausim("analyze --report hour.html " + busyLine(360)));
        double hour = analyzeE1(Programs.trausim("analyze --report hour.html " + busyLine(3600)));
        double ratio = hour / osmoSeconds(efrFile(3), 3);
        board.add(
                "an hour of an E1",
                ratio <= MOST_HOUR_RATIO,
                "%.1f s: %.1f x the C driver's time for 3 million frames (at most %.1f)",
                hour,
                ratio,
                MOST_HOUR_RATIO);
        board.add("a tenth of it", hour <= 11 * tenth, "%.1f s (the hour may take 11 times that)", tenth);
        double megabytes = Files.size(Programs.FOLDER.resolve("hour.html")) / 1e6;
        board.add(
                "its report",
                megabytes < MOST_REPORT_MEGABYTES,
                "%.1f MB (at most %.0f)",
                megabytes,
                MOST_REPORT_MEGABYTES);
    }

    private static String busyLine(int seconds) throws IOException {
        String file = "busy-" + seconds + "s.pcap";
        if (!Files.exists(Programs.FOLDER.resolve(file))) {
            BusyLine.write(file, seconds);
        }
        return file;
    }

    /** The line has damaged frames, so the verdict is a failure. */
    private static double analyzeE1(ProcessBuilder analyze) throws IOException {
        analyze.environment().put("JAVA_OPTS", SMALL_HEAP);
        return Programs.seconds(3, () -> Programs.output(analyze, 1));
    }

    static void startUp(Scoreboard board) throws IOException {
        Programs.output(Programs.trausim("loopback --duration 1s --record-uplink small.bin"));
        double version = Programs.seconds(15, () -> Programs.output(Programs.trausim("--version")));
        double decode = Programs.seconds(15, () -> Programs.output(Programs.trausim("decode small.bin")));
        board.add(
                "start-up",
                decode < 2 * version,
                "decode %.0f ms, --version %.0f ms: %.1f x (at most 2)",
                1000 * decode,
                1000 * version,
                decode / version);
    }
}
