package io.trausim.cli.conform;

import io.trausim.cli.live.LiveLines;
import io.trausim.cli.watch.Interruption;
import io.trausim.e1.LineCounters;
import io.trausim.e1.line.LineClock;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A device on a real line. */
public final class LineBench implements Bench {
    /** A run is given up if the line's clock stands still for this long. */
    private static final long STALL_NANOS = 3_000_000_000L;

    private final LiveLines lines;
    private final LineSpec spec;

    public LineBench(LiveLines lines, LineSpec spec) {
        this.lines = lines;
        this.spec = spec;
    }

    @Override
    public int mask() {
        return spec.mask();
    }

    @Override
    public void run(Station station, long ticks, BooleanSupplier done) throws IOException {
        LineClock clock = lines.clock(0);
        long endTick = clock.sentTicks() + ticks;
        long giveUpNanos = System.nanoTime() + STALL_NANOS;
        List<Station> stations = List.of(station);
        while (clock.sentTicks() < endTick
                && !done.getAsBoolean()
                && !Interruption.isRequested()
                && (clock.hasHeard() || System.nanoTime() < giveUpNanos)) {
            lines.step(stations, endTick);
        }
    }

    @Override
    public @Nullable String silence() {
        return lines.silence(0);
    }

    @Override
    public List<String> replayArguments() {
        return List.of("--line", spec.text());
    }

    @Override
    public LineCounters counters() {
        return lines.results().get(0).counters();
    }
}
