package io.trausim.cli.watch;

import io.trausim.cli.io.Console;
import io.trausim.engine.host.EndedCall;
import io.trausim.engine.host.Environment;
import io.trausim.engine.host.GatewayProgress;
import io.trausim.engine.host.Progress;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.report.out.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** What a command lends the engine: its files, its terminal with the status view, and its meters. */
public final class Workspace implements Closeable {
    private final Console console;
    private final UserFiles files;
    private @Nullable StatusView view;
    private @Nullable MetricsServer metrics;
    private boolean tellsCallsOnStdout;

    public Workspace(Console console) {
        this.console = console;
        files = new UserFiles(console.in(), console.out());
        files.setNotices(console::note);
    }

    public UserFiles files() {
        return files;
    }

    /** Starts to watch work. That in real time also shows its status when stderr is not a terminal. */
    public Environment watch(Settings settings, boolean realTime) {
        view = new StatusView(console, realTime);
        metrics = settings.has(Setting.METRICS) ? new MetricsServer(settings.get(Setting.METRICS)) : null;
        return unwatched().withProgress(this::show);
    }

    /** Starts to watch a conversion or a search. */
    public RunContext watchFileWork() {
        return new RunContext(watch(Settings.NONE, false));
    }

    /** The environment for work that prints its results as it goes. */
    public Environment unwatched() {
        return Environment.QUIET.withFiles(files).withNotices(console::note).withCancellation(console.cancellation());
    }

    /** Says where a gateway's line for each call goes. Stdout is not free for it if the result is to be JSON. */
    public void tellEndedCallsOnStdout(boolean onStdout) {
        tellsCallsOnStdout = onStdout;
    }

    private void tell(EndedCall call) {
        if (view != null) {
            view.clear();
        }
        String line = Console.printable(Rows.line(call));
        if (!tellsCallsOnStdout) {
            console.status(line + "\n");
            return;
        }
        try {
            console.println(line);
            console.out().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void show(Progress progress) {
        if (progress instanceof GatewayProgress gateway) {
            gateway.takeEndedCalls().forEach(this::tell);
        }
        if (view != null) {
            view.show(progress);
        }
        if (metrics != null) {
            metrics.publish(progress);
        }
    }

    /** Clears the status view and stops serving the meters. */
    public void stopWatching() {
        if (view != null) {
            view.clear();
        }
        if (metrics != null) {
            metrics.close();
        }
        view = null;
        metrics = null;
    }

    @Override
    public void close() throws IOException {
        stopWatching();
        files.close();
    }
}
