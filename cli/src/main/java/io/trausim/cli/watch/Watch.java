package io.trausim.cli.watch;

import io.trausim.cli.io.Console;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Keeps the status view, the meters and the output files up to date while work goes on. */
public final class Watch implements AutoCloseable {
    private static final long PERIOD_NANOS = 250_000_000;

    private final UserFiles files;
    private final StatusView view;
    private final @Nullable MetricsServer metrics;
    private long lastNanos = System.nanoTime();

    /** Creates a watch. Work in real time also shows its status when stderr is not a terminal. */
    public Watch(Console console, UserFiles files, RunOptions options, boolean realTime) {
        this.files = files;
        view = new StatusView(console, realTime);
        metrics = options.has(Key.METRICS) ? new MetricsServer(options.get(Key.METRICS)) : null;
    }

    /** To be called often. Returns false once the user wants the work to stop. */
    public boolean update(Progress progress) throws IOException {
        long now = System.nanoTime();
        if (now - lastNanos > PERIOD_NANOS) {
            lastNanos = now;
            view.show(progress);
            files.flush();
            if (metrics != null) {
                metrics.publish(progress);
            }
        }
        return !Interruption.isRequested();
    }

    /** As {@link #update}, for work whose half-made output is of no use: stopping it is a refusal. */
    public boolean require(Progress progress) throws IOException {
        if (!update(progress)) {
            throw new UsageException("interrupted; nothing was written");
        }
        return true;
    }

    @Override
    public void close() {
        view.clear();
        if (metrics != null) {
            metrics.close();
        }
    }
}
