package io.trausim.bench;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The JMH benchmarks, beside libosmotrau on the same files. */
final class FrameSpeed {
    private static final int FILE_SECONDS = 200;
    /** A shared host slows a core by up to a half for seconds at a time, so both sides count their fastest sample. */
    private static final int SAMPLES = 20;

    private static final int SAMPLE_MILLIS = 500;
    private static final long OSMO_NANOS = 1_000_000L * SAMPLES * SAMPLE_MILLIS;

    /** Four sub-channels, 50 frames a second. */
    private static final double FILE_FRAMES = 4 * 50 * FILE_SECONDS;

    /** JMH's own work allocates a little in each iteration. */
    private static final double NO_ALLOCATION_BYTES = 0.1;

    /** How many times as fast as libosmotrau each piece of work must be. */
    private static final int LEAST_EFR_SPEED_UP = 7;

    private static final int LEAST_IDLE_SPEED_UP = 600;
    private static final int LEAST_NOISE_SPEED_UP = 40;

    /** An AMR frame may take this many times as long as one of ours in EFR. */
    private static final double MOST_AMR_RATIO = 1.5;

    /** A frame period of a loopback may take as long as libosmotrau needs to decode this many frames. */
    private static final double MOST_LOOPBACK_FRAMES = 2.5;

    private record Cost(double nanos, double bytes) {}

    private final Map<String, Cost> costs = new HashMap<>();

    private FrameSpeed() {}

    static void measure(Scoreboard board) throws IOException, RunnerException {
        makeFiles();
        for (String file : List.of("efr.bin", "idle.bin", "noise.bin")) {
            Programs.Osmo theirs = Programs.osmo("check " + file);
            List<Long> ours = DecodeBenchmark.check(file);
            board.add(
                    "same frames",
                    ours.equals(List.of(theirs.payloads(), theirs.hashSum())),
                    "%s: %d payloads and hash %x; libosmotrau %d and %x",
                    file,
                    ours.get(0),
                    ours.get(1),
                    theirs.payloads(),
                    theirs.hashSum());
        }
        FrameSpeed speed = new FrameSpeed();
        speed.runJmh();
        speed.report(board);
    }

    private static void makeFiles() throws IOException {
        String call = "loopback --channels 1 --duration " + FILE_SECONDS + "s --codec ";
        Programs.output(Programs.trausim(call + "efr --record-uplink efr.bin"));
        Programs.output(Programs.trausim(call + "amr --modes 12.2 --record-uplink amr.bin"));
        byte[] octets = new byte[FILE_SECONDS * Ticks.PER_SECOND];
        Arrays.fill(octets, Timeslots.IDLE);
        Files.write(Programs.FOLDER.resolve("idle.bin"), octets);
        new SplittableRandom(1).nextBytes(octets);
        Files.write(Programs.FOLDER.resolve("noise.bin"), octets);
    }

    private void runJmh() throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(SAMPLES)
                        .measurementTime(TimeValue.milliseconds(SAMPLE_MILLIS))
                        .jvmArgs("@cli/src/dist/lib/jvm.options")
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .output("bench/target/jmh.log")
                        .build())
                .run();
        for (RunResult result : results) {
            String file = result.getParams().getParam("file");
            double frames = file == null ? LoopbackBenchmark.FRAME_PERIODS : FILE_FRAMES;
            double bytes = requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getStatistics()
                    .getPercentile(50);
            costs.put(
                    file == null ? "loopback" : file,
                    new Cost(result.getPrimaryResult().getStatistics().getMin() / frames, bytes / frames));
        }
    }

    private double nanos(String name) {
        return requireNonNull(costs.get(name)).nanos();
    }

    private static double osmoNanos(String file) throws IOException {
        long fewest = Long.MAX_VALUE;
        for (long spent = 0; spent < OSMO_NANOS; ) {
            long nanos = Programs.osmo("time " + file).nanos();
            fewest = Math.min(fewest, nanos);
            spent += nanos;
        }
        return fewest / FILE_FRAMES;
    }

    private void report(Scoreboard board) throws IOException {
        double osmoEfr = osmoNanos("efr.bin");
        compare(board, "efr.bin", osmoEfr, LEAST_EFR_SPEED_UP);
        double amrRatio = nanos("amr.bin") / nanos("efr.bin");
        board.add(
                "amr.bin",
                amrRatio <= MOST_AMR_RATIO,
                "%.0f ns a frame: %.2f x our EFR time (at most %.1f)",
                nanos("amr.bin"),
                amrRatio,
                MOST_AMR_RATIO);
        compare(board, "idle.bin", osmoNanos("idle.bin"), LEAST_IDLE_SPEED_UP);
        compare(board, "noise.bin", osmoNanos("noise.bin"), LEAST_NOISE_SPEED_UP);
        board.add(
                "loopback",
                nanos("loopback") <= MOST_LOOPBACK_FRAMES * osmoEfr,
                "%.0f ns a frame period (at most %.0f)",
                nanos("loopback"),
                MOST_LOOPBACK_FRAMES * osmoEfr);
        double bytes = costs.values().stream().mapToDouble(Cost::bytes).max().orElseThrow();
        board.add("allocation", bytes < NO_ALLOCATION_BYTES, "at most %.4f bytes a frame", bytes);
    }

    private void compare(Scoreboard board, String file, double osmoNanos, int leastRatio) {
        double ratio = osmoNanos / nanos(file);
        board.add(
                file,
                ratio >= leastRatio,
                "%.0f ns a frame, libosmotrau %.0f: %.1f x (at least %d)",
                nanos(file),
                osmoNanos,
                ratio,
                leastRatio);
    }
}
