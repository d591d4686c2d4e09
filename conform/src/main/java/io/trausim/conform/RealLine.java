package io.trausim.conform;

import io.trausim.e1.LineCounters;
import io.trausim.e1.line.LineClock;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.line.LiveLines;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A device on a real line. */
final class RealLine implements DeviceLine {
    /** A run is given up if the line's clock stands still for this long. */
    private static final long STALL_NANOS = 3_000_000_000L;

    private final LiveLines lines;
    private final LineSpec spec;

    private final RunContext context;

    RealLine(LineSpec spec, RunContext context) throws IOException {
        lines = new LiveLines(context.notices(), List.of(spec), 1);
        this.context = context;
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
                && !context.isCancelled()
                && (clock.hasHeard() || System.nanoTime() < giveUpNanos)) {
            lines.step(stations, endTick);
        }
    }

    @Override
    public @Nullable String silence() {
        return lines.silence(0);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    @Override
    public LineCounters counters() {
        return lines.results().get(0).counters();
    }
}
