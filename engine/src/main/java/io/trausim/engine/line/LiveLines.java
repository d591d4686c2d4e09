package io.trausim.engine.line;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.LineResult;
import io.trausim.e1.LineCounters;
import io.trausim.e1.line.LineClock;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.host.Notices;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some open lines. A thread of their own drives their stations in real time, while the thread that opened them does the
 * {@link Chores}.
 */
public final class LiveLines implements Closeable {
    /** The most lines in one run: an STM-1's worth. */
    public static final int MAX_LINES = 63;

    /** Says whether the work is to go on. It is asked often, on the thread that does the chores. */
    public interface Supervisor {
        boolean goesOn() throws IOException;
    }

    private static final int SUPERVISION_MILLIS = 20;

    private final List<DrivenLine> lines = new ArrayList<>();
    private final Backlog backlog;
    private final LineThread thread;

    public LiveLines(Notices notices, List<LineSpec> specs, double speed, Backlog backlog) throws IOException {
        this(notices, specs, speed, backlog, () -> {});
    }

    /** Opens lines whose thread also does something of its own in every step, which must be brief. */
    public LiveLines(Notices notices, List<LineSpec> specs, double speed, Backlog backlog, Chores.Chore besides)
            throws IOException {
        this.backlog = backlog;
        try {
            for (LineSpec spec : specs) {
                String prefix = specs.size() == 1 ? "" : "line " + (lines.size() + 1) + ": ";
                lines.add(new DrivenLine(spec, speed, notice -> backlog.post(() -> notices.note(prefix + notice))));
            }
        } catch (IOException e) {
            closeLines();
            throw e;
        }
        thread = new LineThread(lines, backlog, besides);
    }

    /** Gives each line to its station for some ticks, or until the supervisor stops it. */
    public void run(List<? extends Station> stations, long ticks, Supervisor supervisor) throws IOException {
        run(stations, ticks, () -> false, supervisor);
    }

    /** As the other, but it also ends once the stations are {@code done}, which is asked on the thread of the lines. */
    public void run(List<? extends Station> stations, long ticks, BooleanSupplier done, Supervisor supervisor)
            throws IOException {
        LineThread.Round round = new LineThread.Round(stations, ticks, done);
        thread.submit(round);
        while (!round.over) {
            backlog.runNext(SUPERVISION_MILLIS);
            round.cancelled = round.cancelled || (!round.over && !supervisor.goesOn());
        }
        backlog.runWaiting();
    }

    /** Stops sending and receiving, and does the last chores. */
    public void halt() throws IOException {
        thread.stop();
        backlog.runWaiting();
    }

    /** It is for the thread of the lines, or for when they are closed. */
    public LineClock clock(int index) {
        return lines.get(index).clock;
    }

    public LineCounters counters(int index) {
        return lines.get(index).line.counters();
    }

    /** Why a line that has never carried anything may be silent, or null if it has. */
    public @Nullable String silence(int index) {
        return lines.get(index).silence();
    }

    public List<LineResult> results() {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new LineResult(
                        new Place(i, null, null), lines.get(i).spec.text(), counters(i)))
                .toList();
    }

    /** The furthest that any line has come in the latest run. */
    public long tick() {
        return lines.stream().mapToLong(DrivenLine::tick).max().orElse(0);
    }

    @Override
    public void close() throws IOException {
        thread.stop();
        closeLines();
    }

    private void closeLines() throws IOException {
        for (DrivenLine each : lines) {
            each.line.close();
        }
    }
}
