package io.trausim.cli.result;

import io.trausim.analyzer.report.HtmlReport;
import io.trausim.analyzer.report.Outcome;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.JsonOut;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The places that a result goes to. Its files are opened first, so that a bad name is refused before the work. */
public final class ResultOutputs {
    private final Console console;
    private final UserFiles files;
    private final boolean json;
    private final @Nullable OutputStream junit;
    private final @Nullable OutputStream report;

    public ResultOutputs(Console console, UserFiles files, boolean json, RunOptions options) {
        this.console = console;
        this.files = files;
        this.json = json;
        console.outliveOutput();
        junit = options.has(Key.JUNIT) ? files.write(options.get(Key.JUNIT).path()) : null;
        report = options.has(Key.REPORT) ? files.write(options.get(Key.REPORT).path()) : null;
    }

    /** Writes and prints an outcome, and returns the exit status. */
    public int deliver(Outcome outcome, boolean withTimeline) throws IOException {
        if (junit != null) {
            JunitXml.write(outcome.title(), JunitXml.cases(outcome), junit);
        }
        if (report != null) {
            HtmlReport.write(outcome, report);
        }
        files.commit();
        if (json) {
            new JsonOut(console.out()).println(OutcomeJson.of(outcome));
        } else {
            new OutcomeText(console, outcome).print(withTimeline);
        }
        return outcome.verdict().exitStatus();
    }
}
