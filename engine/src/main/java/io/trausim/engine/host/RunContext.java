package io.trausim.engine.host;

import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import java.io.Closeable;
import java.io.IOException;

/** One run's or analysis's use of an {@link Environment}: its files, its progress reports and its cancellation. */
public final class RunContext implements Closeable {
    private static final long REPORT_PERIOD_NANOS = 250_000_000;

    private final Environment environment;
    private final UserFiles files;
    private long reportedNanos = System.nanoTime();

    public RunContext(Environment environment) {
        this.environment = environment;
        files = environment.files == null ? new UserFiles() : environment.files;
    }

    public UserFiles files() {
        return files;
    }

    public Notices notices() {
        return environment.notices;
    }

    public boolean isCancelled() {
        return environment.cancellation.isRequested();
    }

    /**
     * Reports and flushes the files now and then. It is to be called often, and returns false once the work is to stop.
     */
    public boolean update(Progress progress) throws IOException {
        long now = System.nanoTime();
        if (now - reportedNanos > REPORT_PERIOD_NANOS) {
            reportedNanos = now;
            files.flush();
            environment.progress.onProgress(progress);
        }
        return !isCancelled();
    }

    /** As {@link #update}, for work whose half-made output is of no use: stopping it is a refusal. */
    public boolean updateOrRefuse(Progress progress) throws IOException {
        if (!update(progress)) {
            throw new UsageException("interrupted; nothing was written");
        }
        return true;
    }

    /** Reports at once, as work does whose last news must not be lost. */
    public void report(Progress progress) {
        environment.progress.onProgress(progress);
    }

    /** Says that the work has succeeded. Its files are committed, unless they are the caller's. */
    public void finish() throws IOException {
        if (environment.files == null) {
            files.commit();
        }
    }

    @Override
    public void close() throws IOException {
        if (environment.files == null) {
            files.close();
        }
    }
}
