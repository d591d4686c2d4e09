package io.trausim.bench;

import io.trausim.analyzer.report.LegResult;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.run.Loopback;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * A loopback with faults, in simulated time. It lasts long enough for the count of ticks, and of each channel's bits,
 * to pass 2^32, which a single day would not.
 */
final class Soak {
    private static final int DAYS = 7;
    private static final long DAY_TICKS = 24 * 3600L * Ticks.PER_SECOND;
    private static final long MOST_GROWTH_BYTES = 1 << 20;

    private Soak() {}

    static void measure(Scoreboard board) throws IOException {
        RunOptions options = new RunOptions();
        Map.of(
                        Key.DURATION,
                        24 * DAYS + "h",
                        Key.DTX,
                        "true",
                        Key.BER,
                        "1e-5",
                        Key.FER,
                        "2%",
                        Key.DRIFT,
                        "20ppm",
                        Key.DELAY,
                        "30ms",
                        Key.CIR,
                        "12")
                .forEach((key, text) -> options.put(key, Value.of(text, key.toString())));
        Loopback loopback = new Loopback(Scenario.of(options), new UserFiles(Console.system()));
        loopback.advance(DAY_TICKS / 24);
        long hourBytes = usedBytes();
        loopback.advance(DAY_TICKS - loopback.tick());
        long dayBytes = usedBytes();
        loopback.advance(DAYS * DAY_TICKS - loopback.tick());
        long endBytes = usedBytes();
        long periods = DAYS * DAY_TICKS / Frame.TICKS;
        List<LegResult> legs = loopback.finish().legs();
        long worst = legs.stream()
                .mapToLong(result -> Math.abs(periods - result.leg().counters().frames()))
                .max()
                .orElse(periods);
        board.add(
                "soak memory",
                endBytes - hourBytes < MOST_GROWTH_BYTES,
                "heap %d kB after an hour, %d after a day, %d after %d days",
                hourBytes / 1000,
                dayBytes / 1000,
                endBytes / 1000,
                DAYS);
        board.add(
                "soak counters",
                worst < periods / 1000,
                "%d frame periods; each direction counted that many frames, to within %d",
                periods,
                worst);
    }

    private static long usedBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
