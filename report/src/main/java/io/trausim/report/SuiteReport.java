package io.trausim.report;

import io.trausim.codec.Codec;
import io.trausim.conform.CaseResult;
import io.trausim.conform.SuiteResult;
import io.trausim.report.html.HtmlPage;
import io.trausim.report.out.JsonOut;
import io.trausim.report.out.TextOut;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The results of a suite in each format. As text they can be printed as they come. */
public final class SuiteReport {
    private static final int NAME_WIDTH = 24;

    private final String title;
    private final List<String> replayFlags;
    private boolean titlePrinted;

    /** Creates a report. The flags complete the {@code replay} command that repeats a failure. */
    public SuiteReport(String title, List<String> replayFlags) {
        this.title = title;
        this.replayFlags = replayFlags;
    }

    public void write(ReportFormat format, SuiteResult suite, OutputStream out) throws IOException {
        switch (format) {
            case TEXT -> {
                for (CaseResult result : suite.cases()) {
                    printCase(result, new TextOut(out));
                }
                printEnd(suite, new TextOut(out));
            }
            case JSON -> new JsonOut(out).println(toJson(suite));
            case JUNIT -> JunitXml.write(title, toJunit(suite), out);
            case HTML -> toHtml(suite).write(out);
        }
    }

    public void printCase(CaseResult result, TextOut text) throws IOException {
        if (!titlePrinted) {
            titlePrinted = true;
            text.println(TextOut.printable(title) + "\n");
        }
        text.println(TextOut.printable("  " + result.status() + "  " + result.name()
                + " ".repeat(Math.max(1, NAME_WIDTH - result.name().length()))
                + (result.reason().isEmpty() ? result.description() + inCodecs(result) : result.reason())));
        for (String line : evidence(result)) {
            text.println("        " + TextOut.printable(line));
        }
    }

    public void printEnd(SuiteResult suite, TextOut text) throws IOException {
        for (String hint : suite.hints()) {
            text.println("\nHint: " + hint + ".");
        }
        text.println("\n" + suite);
    }

    private List<String> evidence(CaseResult result) throws IOException {
        return EvidenceText.lines(result.evidence(), replayFlags);
    }

    private static String inCodecs(CaseResult result) {
        return result.codecs().isEmpty()
                ? ""
                : result.codecs().stream().map(Codec::toString).collect(Collectors.joining(", ", " (", ")"));
    }

    private Map<String, Object> toJson(SuiteResult suite) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("verdict", suite.verdict().toString());
        suite.doubts().forEach(doubt -> json.put("reason", doubt));
        List<Object> cases = new ArrayList<>();
        for (CaseResult result : suite.cases()) {
            cases.add(toJson(result));
        }
        json.put("cases", cases);
        if (!suite.hints().isEmpty()) {
            json.put("hints", suite.hints());
        }
        return json;
    }

    private Map<String, Object> toJson(CaseResult result) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", result.name());
        json.put("status", result.status().name().toLowerCase(Locale.ROOT));
        json.put("description", result.description());
        json.put("clause", result.clause());
        json.put("reason", result.reason());
        json.put("evidence", evidence(result));
        if (!result.codecs().isEmpty()) {
            json.put("codecs", result.codecs());
        }
        return json;
    }

    private List<JunitXml.Case> toJunit(SuiteResult suite) throws IOException {
        List<JunitXml.Case> cases = new ArrayList<>();
        for (CaseResult result : suite.cases()) {
            JunitXml.Status status =
                    switch (result.status()) {
                        case FAIL -> JunitXml.Status.FAILURE;
                        case INCONCLUSIVE -> JunitXml.Status.ERROR;
                        case SKIP -> JunitXml.Status.SKIPPED;
                        case PASS, WARN -> JunitXml.Status.PASSED;
                    };
            cases.add(new JunitXml.Case(result.name(), status, result.reason(), String.join("\n", evidence(result))));
        }
        if (!suite.doubts().isEmpty()) {
            cases.add(JunitXml.inconclusive(suite.doubts()));
        }
        return cases;
    }

    private HtmlPage toHtml(SuiteResult suite) throws IOException {
        HtmlPage page = new HtmlPage(title, suite.verdict(), suite.toString());
        for (String hint : suite.hints()) {
            page.element("p", "", "Hint: " + hint + ".");
        }
        for (CaseResult result : suite.cases()) {
            List<String> evidence = evidence(result);
            if (!evidence.isEmpty()) {
                page.element("h2", result.status().name(), result.status() + " " + result.name());
                page.element("p", "", result.description() + " (" + result.clause() + ")")
                        .element("pre", "", String.join("\n", evidence));
            }
        }
        page.table(
                "All cases",
                List.of("result", "case", "clause", "what it asks"),
                suite.cases().stream()
                        .map(result -> List.<Object>of(
                                result.status(),
                                result.name(),
                                result.clause(),
                                result.description()
                                        + (result.reason().isEmpty()
                                                ? inCodecs(result)
                                                : " (" + result.reason() + ")")))
                        .toList());
        return page;
    }
}
