package io.trausim.engine.line;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.e1.LineCounters;
import io.trausim.e1.line.LineClock;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.host.Notices;
import io.trausim.engine.io.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some open lines. Threads of their own drive their stations in real time, while the thread that opened them works off
 * the {@link Backlog}.
 */
public final class LiveLines implements Closeable {
    /** The most lines in one run: an STM-1's worth. */
    public static final int MAX_LINES = 63;

    /** Says whether the work is to go on. It is asked often, on the thread that opened the lines. */
    public interface Supervisor {
        boolean goesOn() throws IOException;
    }

    private static final int SUPERVISION_MILLIS = 20;

    /**
     * In a run with many lines, each starts this much after the one before. The start of a call costs several times
     * what its later frames do, and thousands of starts at once would make the lines late.
     */
    private static final long STAGGER_NANOS = 85_000_000;

    private static final int MOST_LINES_AT_ONCE = 4;

    private final List<DrivenLine> lines = new ArrayList<>();
    private final List<LineResult> results;
    private final Backlog backlog;
    private final List<LineThread> threads = new ArrayList<>();

    public LiveLines(Notices notices, List<LineSpec> specs, double speed, Backlog backlog) throws IOException {
        this(notices, specs, speed, backlog, 1, () -> {});
    }

    /**
     * Opens lines that are dealt out among some threads. The first thread also runs {@code everyStep}, which must be
     * brief.
     */
    public LiveLines(
            Notices notices,
            List<LineSpec> specs,
            double speed,
            Backlog backlog,
            int threadCount,
            DeferredWork.Task everyStep)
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
        results = IntStream.range(0, lines.size())
                .mapToObj(i -> new LineResult(
                        new Place(i, null, null),
                        specs.get(i).text(),
                        lines.get(i).line.counters()))
                .toList();
        if (lines.size() > MOST_LINES_AT_ONCE) {
            for (int i = 0; i < lines.size(); i++) {
                lines.get(i).delayStart(i * STAGGER_NANOS);
            }
        }
        for (int i = 0; i < threadCount; i++) {
            threads.add(new LineThread(shareOf(lines, i, threadCount), backlog, i == 0 ? everyStep : () -> {}));
        }
    }

    /** Refuses a run without lines, or with too many. */
    public static void checkCount(List<LineSpec> specs) {
        if (specs.isEmpty()) {
            throw new UsageException("name a line");
        }
        if (specs.size() > MAX_LINES) {
            throw new UsageException("one run takes at most " + MAX_LINES + " lines; start another for the rest");
        }
    }

    private static <T> List<T> shareOf(List<T> all, int thread, int threadCount) {
        return List.copyOf(all.subList(all.size() * thread / threadCount, all.size() * (thread + 1) / threadCount));
    }

    /** Gives each line to its station for some ticks, or until the supervisor stops it. */
    public void run(List<? extends Station> stations, long ticks, Supervisor supervisor) throws IOException {
        run(stations, ticks, () -> false, supervisor);
    }

    /** As the other, but it also ends once the stations are {@code done}, which is asked on the thread of the lines. */
    public void run(List<? extends Station> stations, long ticks, BooleanSupplier done, Supervisor supervisor)
            throws IOException {
        List<LineThread.Round> rounds = new ArrayList<>();
        for (int i = 0; i < threads.size(); i++) {
            rounds.add(new LineThread.Round(shareOf(stations, i, threads.size()), ticks, done));
            threads.get(i).submit(rounds.get(i));
        }
        boolean cancelled = false;
        while (!areOver(rounds)) {
            backlog.runNext(SUPERVISION_MILLIS);
            if (!cancelled && !areOver(rounds) && !supervisor.goesOn()) {
                cancelled = true;
                rounds.forEach(round -> round.cancelled = true);
            }
        }
        backlog.runWaiting();
    }

    private static boolean areOver(List<LineThread.Round> rounds) {
        for (int i = 0; i < rounds.size(); i++) {
            if (!rounds.get(i).over) {
                return false;
            }
        }
        return true;
    }

    /** Stops sending and receiving, and works off what is left of the backlog. */
    public void halt() throws IOException {
        threads.forEach(LineThread::stop);
        backlog.runWaiting();
    }

    /** The clock of a line. While the line is open, only the thread that drives it may use this. */
    public LineClock clock(int index) {
        return lines.get(index).clock;
    }

    /** When a line's first tick was, in microseconds since 1970. It is known once that tick has been received. */
    public long startMicros(int index) {
        return lines.get(index).startMicros();
    }

    public LineCounters counters(int index) {
        return lines.get(index).line.counters();
    }

    /** Why a line that has never carried anything may be silent, or null if it has. */
    public @Nullable String silence(int index) {
        return lines.get(index).silence();
    }

    /** What has happened to each line. The results follow the lines as they go on. */
    public List<LineResult> results() {
        return results;
    }

    /** The furthest that any line has come in the latest run. */
    public long tick() {
        return lines.stream().mapToLong(DrivenLine::tick).max().orElse(0);
    }

    @Override
    public void close() throws IOException {
        threads.forEach(LineThread::stop);
        closeLines();
    }

    private void closeLines() throws IOException {
        for (DrivenLine each : lines) {
            each.line.close();
        }
    }
}
