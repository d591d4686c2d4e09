package io.trausim.engine.line;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.LineResult;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.line.Line;
import io.trausim.e1.line.LineClock;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.host.Notices;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some open lines, and the one loop that drives their stations in real time. */
public final class LiveLines implements Closeable {
    /** The most lines in one run: an STM-1's worth. */
    public static final int MAX_LINES = 63;

    private static final int SILENCE_NOTICE_TICKS = 2 * Ticks.PER_SECOND;

    private final Notices notices;
    private final List<LineSpec> specs;
    private final List<Line> lines = new ArrayList<>();
    private final List<LineClock> clocks = new ArrayList<>();
    private final boolean[] silenceTold;
    private final long pauseNanos;
    private long nowNanos;

    public LiveLines(Notices notices, List<LineSpec> specs, double speed) throws IOException {
        this.notices = notices;
        this.specs = specs;
        silenceTold = new boolean[specs.size()];
        // With many lines, fewer and larger steps cost less; the far end's jitter buffer must cover them.
        pauseNanos = Math.min(specs.size(), 16) * 1_000_000L;
        try {
            for (LineSpec spec : specs) {
                String prefix = prefix(lines.size());
                lines.add(spec.opener().open(notice -> notices.note(prefix + notice)));
                clocks.add(new LineClock(lines.get(lines.size() - 1), spec, speed));
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private String prefix(int index) {
        return specs.size() == 1 ? "" : "line " + (index + 1) + ": ";
    }

    public LineClock clock(int index) {
        return clocks.get(index);
    }

    /** Why a line that has never carried anything may be silent, or null if it has. */
    public @Nullable String silence(int index) {
        if (clocks.get(index).hasHeard()) {
            return null;
        }
        return specs.get(index).clock() != LineSpec.Clock.LINE
                ? "nothing has arrived on the line; check that the far end is running and sends here"
                : "nothing has arrived on the line; if the far end waits for a clock too, add"
                        + " clock=internal to one of the two";
    }

    public List<LineResult> results() {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new LineResult(
                        new Place(i, null, null),
                        specs.get(i).text(),
                        lines.get(i).counters()))
                .toList();
    }

    /** The furthest that any line has come; for one that is waiting for its clock, the time that has passed. */
    public long tick() {
        long tick = 0;
        for (int i = 0; i < clocks.size(); i++) {
            tick = Math.max(tick, tick(i));
        }
        return tick;
    }

    private long tick(int index) {
        LineClock clock = clocks.get(index);
        return clock.hasHeard() || specs.get(index).internalClock() ? clock.sentTicks() : clock.wallTicks(nowNanos);
    }

    /** Does what is due on every line and waits a moment. Returns false once all have reached {@code endTick}. */
    public boolean step(List<? extends Station> stations, long endTick) throws IOException {
        boolean running = false;
        boolean behind = false;
        long startNanos = System.nanoTime();
        for (int i = 0; i < clocks.size(); i++) {
            nowNanos = System.nanoTime();
            LineClock clock = clocks.get(i);
            behind |= clock.step(nowNanos, stations.get(i), endTick);
            running |= tick(i) < endTick;
            boolean silent = clock.hasHeard()
                    ? lines.get(i).counters().isActive(LineEvent.UNDERRUN)
                    : tick(i) > SILENCE_NOTICE_TICKS;
            if (silent != silenceTold[i]) {
                silenceTold[i] = silent;
                notices.note(prefix(i)
                        + (silent
                                ? Objects.requireNonNullElse(silence(i), "the line has gone silent")
                                : "octets are arriving"));
            }
        }
        if (specs.size() == 1) {
            LockSupport.parkNanos(behind ? pauseNanos / 4 : pauseNanos);
        } else if (!behind) {
            LockSupport.parkNanos(startNanos + pauseNanos - System.nanoTime());
        }
        return running;
    }

    @Override
    public void close() throws IOException {
        for (Line line : lines) {
            line.close();
        }
    }
}
