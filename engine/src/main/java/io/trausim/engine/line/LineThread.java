package io.trausim.engine.line;

import io.trausim.e1.Ticks;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The thread that drives the lines in real time. It waits for nothing but the next step. */
final class LineThread {
    /** One station for each line, and how long they have the lines. */
    static final class Round {
        final List<? extends Station> stations;
        final long ticks;
        final BooleanSupplier done;
        volatile boolean cancelled;
        volatile boolean over;

        /** Creates a round. {@code done}, which may end it early, is asked on the thread of the lines. */
        Round(List<? extends Station> stations, long ticks, BooleanSupplier done) {
            this.stations = stations;
            this.ticks = ticks;
            this.done = done;
        }
    }

    private static final long NANOS_PER_MILLISECOND = 1_000_000;

    /** Waking up costs as much as a few calls do, so the thread steps its lines no more often than this. */
    private static final int SHORTEST_PERIOD_MILLIS = 2;

    /**
     * With many lines the time goes into cache misses, so fewer and larger steps cost less. Each line adds this much to
     * the time between two steps.
     */
    private static final int PERIOD_MILLIS_PER_LINE = 2;

    /**
     * The time between two steps comes out of the lead, and between two trausims it does so twice. Keeping it below a
     * quarter of the lead leaves half of the lead for the machine's own delays.
     */
    private static final int PERIODS_IN_A_LEAD = 4;

    private static final int LONGEST_PERIOD_MILLIS = 39;

    /** Even a thread that is behind pauses for this long, so that the far end and the judge get the core. */
    private static final long SHORTEST_PAUSE_NANOS = 100_000;

    /** A step is at most 20 ms of one line. A line that is behind gets this many before the next line gets any. */
    private static final int MOST_STEPS_IN_A_ROW = 3;

    private final List<DrivenLine> lines;
    private final Backlog backlog;
    private final DeferredWork.Task everyStep;
    private final Thread thread = new Thread(this::drive, "lines");
    private final AtomicReference<@Nullable Round> next = new AtomicReference<>();
    private final long periodNanos;
    private volatile boolean stopped;
    private @Nullable Round round;

    /** Creates the thread. It does {@code everyStep} in every step, and leaves its own failure to the backlog. */
    LineThread(List<DrivenLine> lines, Backlog backlog, DeferredWork.Task everyStep) {
        this.lines = lines;
        this.backlog = backlog;
        this.everyStep = everyStep;
        periodNanos = periodMillis(lines) * NANOS_PER_MILLISECOND;
        thread.setDaemon(true);
    }

    private static int periodMillis(List<DrivenLine> lines) {
        int leadTicks =
                lines.stream().mapToInt(line -> line.spec.leadTicks()).min().orElse(0);
        int allowedMillis = Math.min(leadTicks / Ticks.PER_MILLISECOND / PERIODS_IN_A_LEAD - 1, LONGEST_PERIOD_MILLIS);
        return Math.max(SHORTEST_PERIOD_MILLIS, Math.min(PERIOD_MILLIS_PER_LINE * lines.size(), allowedMillis));
    }

    void submit(Round submitted) {
        next.set(submitted);
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
    }

    private void drive() {
        try {
            while (!stopped) {
                long startNanos = System.nanoTime();
                boolean behind = step();
                long pauseNanos = behind ? 0 : startNanos + periodNanos - System.nanoTime();
                LockSupport.parkNanos(Math.max(SHORTEST_PAUSE_NANOS, pauseNanos));
            }
        } catch (IOException | RuntimeException | Error e) {
            if (!stopped) {
                backlog.post(() -> {
                    throw e;
                });
            }
        }
    }

    private boolean step() throws IOException {
        Round submitted = next.getAndSet(null);
        if (submitted != null) {
            round = submitted;
            for (int i = 0; i < lines.size(); i++) {
                lines.get(i).begin(submitted.stations.get(i), submitted.ticks);
            }
        }
        everyStep.run();
        boolean behind = false;
        boolean complete = true;
        for (int i = 0; i < lines.size(); i++) {
            DrivenLine line = lines.get(i);
            // A far end in lockstep waits, and would otherwise live through minutes while a case is judged.
            if (round != null || line.spec.clock() != LineSpec.Clock.LOCKSTEP) {
                behind |= catchUp(line);
            }
            complete &= line.isStationDone();
        }
        if (round != null && (complete || round.cancelled || round.done.getAsBoolean())) {
            lines.forEach(DrivenLine::end);
            round.over = true;
            round = null;
            // An empty task wakes the thread that waits for the round to end.
            backlog.post(() -> {});
        }
        return behind;
    }

    /**
     * Steps a line, and returns whether it is still behind. A line that is behind goes on at once, while its calls are
     * in the cache.
     */
    private static boolean catchUp(DrivenLine line) throws IOException {
        boolean behind = line.step(System.nanoTime());
        for (int steps = 1; behind && steps < MOST_STEPS_IN_A_ROW; steps++) {
            behind = line.step(System.nanoTime());
        }
        return behind;
    }

    /** Stops the thread, and waits until it has let go of the lines. */
    void stop() {
        stopped = true;
        boolean interrupted = Thread.interrupted();
        while (thread.isAlive()) {
            try {
                thread.join(100);
                // The thread may be waiting for a judge that will take nothing more.
                thread.interrupt();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
