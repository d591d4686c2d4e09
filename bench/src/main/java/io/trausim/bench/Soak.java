package io.trausim.bench;

import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.e1.Ticks;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.Loopback;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;

/**
 * A loopback with faults, in simulated time. It lasts long enough for the count of ticks, and of each channel's bits,
 * to pass 2^32, which a single day would not.
 */
final class Soak {
    private static final int DAYS = 7;
    private static final long DAY_TICKS = 24 * 3600L * Ticks.PER_SECOND;

    /** The lists of a line's episodes reach their limits on the first day, and are then halved now and then. */
    private static final long MOST_GROWTH_BYTES = 2 << 20;

    private Soak() {}

    static void measure(Scoreboard board) throws IOException {
        Scenario scenario = Scenario.USUAL
                .with(Setting.DURATION, Duration.ofDays(DAYS))
                .with(Setting.DTX, true)
                .with(Setting.BER, 1e-5)
                .with(Setting.FER, 0.02)
                .with(Setting.DRIFT, 20.0)
                .with(Setting.DELAY, Duration.ofMillis(30))
                .with(Setting.CIR, 12.0);
        Loopback loopback = new Loopback(scenario, new UserFiles());

        loopback.advance(DAY_TICKS - loopback.tick());
        long dayBytes = usedBytes();
        long mostBytes = dayBytes;
        StringJoiner kilobytesByDay = new StringJoiner(", ").add(String.valueOf(dayBytes / 1000));
        for (int day = 2; day <= DAYS; day++) {
            loopback.advance(day * DAY_TICKS - loopback.tick());
            long bytes = usedBytes();
            mostBytes = Math.max(mostBytes, bytes);
            kilobytesByDay.add(String.valueOf(bytes / 1000));
        }
        long periods = DAYS * DAY_TICKS / Frame.TICKS;
        List<FrameStreamResult> frameStreams = loopback.finish().frameStreams();
        long worst = frameStreams.stream()
                .mapToLong(result ->
                        Math.abs(periods - result.frameStream().counters().frames()))
                .max()
                .orElse(periods);
        board.add(
                "soak memory", mostBytes - dayBytes < MOST_GROWTH_BYTES, "heap after each day: %s kB", kilobytesByDay);
        board.add(
                "soak counters",
                worst < periods / 1000,
                "%d frame periods; each direction counted that many frames, to within %d",
                periods,
                worst);
    }

    static long usedBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
