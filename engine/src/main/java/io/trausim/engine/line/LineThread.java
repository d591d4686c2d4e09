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
    /** The turn of one station on each line. */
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

    private static final long STEP_NANOS = 1_000_000;
    /** Each waking costs as much as a few calls do, and the lead is far longer. */
    private static final int FEWEST_STEPS_IN_A_PAUSE = 2;
    /**
     * With many lines the time goes into cache misses, so fewer and larger steps cost less. They take a share of the
     * lead, and leave the rest for the machine's own delays. The packets of a step go out in a burst, so between two
     * trausims the pauses of both come out of the lead. A third would save a twentieth of the time, and be late more
     * often.
     */
    private static final int PAUSES_IN_A_LEAD = 4;

    private static final int MOST_STEPS_IN_A_PAUSE = 39;

    /** A line does 20 ms of work at most before it is asked again. */
    private static final int MOST_STEPS_IN_A_TURN = 3;

    private final List<DrivenLine> lines;
    private final Backlog backlog;
    private final Chores.Chore besides;
    private final Thread thread = new Thread(this::drive, "lines");
    private final AtomicReference<@Nullable Round> next = new AtomicReference<>();
    private final long pauseNanos;
    private volatile boolean stopped;
    private @Nullable Round round;

    /** Creates the thread. It does {@code besides} in every step, and leaves its own failure to the backlog. */
    LineThread(List<DrivenLine> lines, Backlog backlog, Chores.Chore besides) {
        this.lines = lines;
        this.backlog = backlog;
        this.besides = besides;
        int leadSteps =
                lines.stream().mapToInt(line -> line.spec.leadTicks()).min().orElse(0) / Ticks.PER_MILLISECOND;
        int steps = Math.min(2 * lines.size(), Math.min(leadSteps / PAUSES_IN_A_LEAD - 1, MOST_STEPS_IN_A_PAUSE));
        pauseNanos = Math.max(FEWEST_STEPS_IN_A_PAUSE, steps) * STEP_NANOS;
        thread.setDaemon(true);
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
                LockSupport.parkNanos(
                        behind
                                ? STEP_NANOS / 10
                                : Math.max(STEP_NANOS / 10, startNanos + pauseNanos - System.nanoTime()));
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
        besides.run();
        boolean behind = false;
        boolean complete = true;
        for (int i = 0; i < lines.size(); i++) {
            DrivenLine line = lines.get(i);
            // A far end in lockstep waits, and would otherwise live through minutes while a case is judged.
            if (round != null || line.spec.clock() != LineSpec.Clock.LOCKSTEP) {
                behind |= catchUp(line);
            }
            complete &= line.isTurnComplete();
        }
        if (round != null && (complete || round.cancelled || round.done.getAsBoolean())) {
            lines.forEach(DrivenLine::end);
            round.over = true;
            round = null;
            backlog.post(() -> {});
        }
        return behind;
    }

    /**
     * A line that is behind goes on at once, while its calls are in the cache. So the later we are, the less a frame
     * costs.
     */
    private static boolean catchUp(DrivenLine line) throws IOException {
        boolean behind = line.step(System.nanoTime());
        for (int steps = 1; behind && steps < MOST_STEPS_IN_A_TURN; steps++) {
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
                // It may be waiting for chores that nobody will do now.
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
