package io.trausim.report;

import io.trausim.analyzer.result.Outcome;
import io.trausim.conform.SuiteResult;
import io.trausim.engine.Result;
import io.trausim.report.html.HtmlReport;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.TextOut;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The forms in which a result can be written. */
public enum ReportFormat {
    /** One screen for people, with the timeline of the call that matters most. */
    TEXT,
    /** One object on one line, as docs/formats.md describes it. */
    JSON,
    /** XML for a CI server. */
    JUNIT,
    /** One page that needs no other file. */
    HTML;

    /** Writes a result, and leaves the stream open. */
    public void write(Result result, OutputStream out) throws IOException {
        Outcome outcome = result.outcome();
        switch (this) {
            case TEXT -> new OutcomeText(new TextOut(out), outcome).print(true);
            case JSON -> new JsonOut(out).println(OutcomeJson.of(outcome));
            case JUNIT -> JunitXml.write(outcome.title(), JunitXml.cases(outcome), out);
            case HTML -> HtmlReport.write(result, out);
        }
    }

    /** Writes a suite's result, and leaves the stream open. */
    public void write(SuiteResult result, OutputStream out) throws IOException {
        new SuiteReport(result.title(), List.of()).write(this, result, out);
    }
}
