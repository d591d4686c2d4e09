package io.trausim.cli;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Workspace;
import io.trausim.conform.CaseResult;
import io.trausim.conform.SuiteResult;
import io.trausim.engine.Result;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.report.OutcomeText;
import io.trausim.report.ReportFormat;
import io.trausim.report.SuiteReport;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;

/** The places that a result goes to. Its files are opened first, so that a bad name is refused before the work. */
final class ResultOutputs {
    private final Console console;
    private final Workspace workspace;
    private final boolean json;
    private final Map<ReportFormat, OutputStream> files = new EnumMap<>(ReportFormat.class);

    ResultOutputs(Console console, Workspace workspace, boolean json, Settings settings) {
        this.console = console;
        this.workspace = workspace;
        this.json = json;
        console.outliveOutput();
        if (settings.get(Setting.REPORT_AUDIO) && !settings.has(Setting.REPORT)) {
            throw settings.mistake(Setting.REPORT_AUDIO, "the audio goes into a page; name one with --report");
        }
        if (settings.has(Setting.JUNIT)) {
            files.put(ReportFormat.JUNIT, workspace.files().write(settings.get(Setting.JUNIT)));
        }
        if (settings.has(Setting.REPORT)) {
            files.put(ReportFormat.HTML, workspace.files().write(settings.get(Setting.REPORT)));
        }
    }

    /** The settings that are left for the engine. */
    static Settings forEngine(Settings all) {
        return Setting.OF_COMMAND_LINE.stream().reduce(all, Settings::without, (first, second) -> second);
    }

    /** Writes and prints a result, and returns the exit status. */
    int deliver(Result result, boolean withTimeline) throws IOException {
        workspace.stopWatching();
        for (Map.Entry<ReportFormat, OutputStream> file : files.entrySet()) {
            file.getKey().write(result, file.getValue());
        }
        workspace.files().commit();
        if (json) {
            ReportFormat.JSON.write(result, console.out());
        } else {
            new OutcomeText(console.text(), result.outcome()).print(withTimeline);
        }
        return result.verdict().exitStatus();
    }

    /** Prints a suite's case at once, unless the result is to be JSON. */
    void show(CaseResult result, SuiteReport report) {
        try {
            if (!json) {
                report.printCase(result, console.text());
                console.out().flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the files of a suite whose cases have been shown, prints its end, and returns the exit status. */
    int deliver(SuiteResult result, SuiteReport report) throws IOException {
        for (Map.Entry<ReportFormat, OutputStream> file : files.entrySet()) {
            report.write(file.getKey(), result, file.getValue());
        }
        workspace.files().commit();
        if (json) {
            report.write(ReportFormat.JSON, result, console.out());
        } else {
            report.printEnd(result, console.text());
        }
        return result.verdict().exitStatus();
    }
}
