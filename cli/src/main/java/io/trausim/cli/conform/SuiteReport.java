package io.trausim.cli.conform;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.report.Caveats;
import io.trausim.analyzer.report.HtmlPage;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.JsonOut;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.result.JunitXml;
import io.trausim.codec.Codec;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The results of a suite: printed as they come, and at the end as JSON, JUnit XML or a page. */
public final class SuiteReport {
    private static final int NAME_WIDTH = 24;

    private final Console console;
    private final boolean json;
    private final String title;
    private final List<CaseResult> results = new ArrayList<>();
    private final List<String> hints = new ArrayList<>();
    private boolean interrupted;

    public SuiteReport(Console console, boolean json, String title) {
        this.console = console;
        this.json = json;
        this.title = title;
        console.outliveOutput();
    }

    public void add(CaseResult result) throws IOException {
        if (!json) {
            console.println((results.isEmpty() ? Console.printable(title) + "\n\n" : "")
                    + Console.printable("  " + result.status() + "  " + result.name()
                            + " ".repeat(Math.max(1, NAME_WIDTH - result.name().length()))
                            + (result.reason().isEmpty() ? result.description() + inCodecs(result) : result.reason())));
            for (String line : result.evidence()) {
                console.println("        " + Console.printable(line));
            }
            console.out().flush();
        }
        results.add(result);
    }

    /** Records that the user stopped the suite, which then cannot pass. */
    public void interrupt() {
        interrupted = true;
    }

    public void addHints(List<String> more) {
        hints.addAll(more);
    }

    private static String inCodecs(CaseResult result) {
        return result.codecs().isEmpty()
                ? ""
                : result.codecs().stream().map(Codec::toString).collect(Collectors.joining(", ", " (", ")"));
    }

    private long count(CaseResult.Status status) {
        return results.stream().filter(result -> result.status() == status).count();
    }

    /** Why the suite as a whole cannot be a pass, whatever its cases say. */
    private List<String> doubts() {
        if (interrupted) {
            return List.of(Caveats.STOPPED_EARLY);
        }
        return count(CaseResult.Status.SKIP) == results.size() ? List.of("every case was skipped") : List.of();
    }

    private Verdict verdict() {
        return Verdict.of(
                count(CaseResult.Status.FAIL) > 0, !doubts().isEmpty() || count(CaseResult.Status.INCONCLUSIVE) > 0);
    }

    private String verdictInWords() {
        long spoiled = count(CaseResult.Status.INCONCLUSIVE);
        return verdict().name() + ": " + count(CaseResult.Status.PASS) + " passed, " + count(CaseResult.Status.FAIL)
                + " failed, "
                + count(CaseResult.Status.WARN) + " warned, " + count(CaseResult.Status.SKIP) + " skipped"
                + (spoiled > 0 ? ", " + spoiled + " inconclusive" : "")
                + doubts().stream().map(doubt -> "; " + doubt).collect(Collectors.joining());
    }

    /** Writes the files that are not null, prints the end, and returns the exit status. */
    public int finish(@Nullable OutputStream junit, @Nullable OutputStream page, UserFiles files) throws IOException {
        if (junit != null) {
            List<JunitXml.Case> cases =
                    new ArrayList<>(results.stream().map(SuiteReport::toJunit).toList());
            if (!doubts().isEmpty()) {
                cases.add(JunitXml.inconclusive(doubts()));
            }
            JunitXml.write(title, cases, junit);
        }
        if (page != null) {
            toHtml().write(page);
        }
        files.commit();
        if (json) {
            Map<String, Object> all = new LinkedHashMap<>();
            all.put("verdict", verdict().toString());
            doubts().forEach(doubt -> all.put("reason", doubt));
            all.put("cases", results.stream().map(SuiteReport::toJson).toList());
            if (!hints.isEmpty()) {
                all.put("hints", hints);
            }
            new JsonOut(console.out()).println(all);
        } else {
            for (String hint : hints) {
                console.println("\nHint: " + hint + ".");
            }
            console.println("\n" + verdictInWords());
        }
        return verdict().exitStatus();
    }

    private static Map<String, Object> toJson(CaseResult result) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", result.name());
        json.put("status", result.status().name().toLowerCase(Locale.ROOT));
        json.put("description", result.description());
        json.put("clause", result.clause());
        json.put("reason", result.reason());
        json.put("evidence", result.evidence());
        if (!result.codecs().isEmpty()) {
            json.put("codecs", result.codecs());
        }
        return json;
    }

    private static JunitXml.Case toJunit(CaseResult result) {
        JunitXml.Status status =
                switch (result.status()) {
                    case FAIL -> JunitXml.Status.FAILURE;
                    case INCONCLUSIVE -> JunitXml.Status.ERROR;
                    case SKIP -> JunitXml.Status.SKIPPED;
                    default -> JunitXml.Status.PASSED;
                };
        return new JunitXml.Case(result.name(), status, result.reason(), String.join("\n", result.evidence()));
    }

    private HtmlPage toHtml() throws IOException {
        HtmlPage page = new HtmlPage(title, verdict(), verdictInWords());
        for (String hint : hints) {
            page.element("p", "", "Hint: " + hint + ".");
        }
        for (CaseResult result : results) {
            if (!result.evidence().isEmpty()) {
                page.element("h2", result.status().name(), result.status() + " " + result.name());
                page.element("p", "", result.description() + " (" + result.clause() + ")")
                        .element("pre", "", String.join("\n", result.evidence()));
            }
        }
        page.table(
                "All cases",
                List.of("result", "case", "clause", "what it asks"),
                results.stream()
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
