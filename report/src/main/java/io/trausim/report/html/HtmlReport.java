package io.trausim.report.html;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamCounters;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.engine.Result;
import io.trausim.report.out.Markup;
import io.trausim.report.out.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The page for an analysis or a run. Its verdict, findings, map and calls are plain HTML. The script sorts and filters
 * the calls, and draws their timelines and the frames of the findings.
 */
public final class HtmlReport {
    private static final int MOST_ROWS = 300;
    private static final int MOST_CALLS = 8000;

    /** With the script, the calls beyond these are not laid out until they are asked for. */
    private static final int FIRST_CALLS = 12;

    private final Outcome outcome;
    private final HtmlPage page;

    private HtmlReport(Outcome outcome) throws IOException {
        this.outcome = outcome;
        page = new HtmlPage(outcome.title(), outcome.verdict(), outcome.verdictInWords());
    }

    public static void write(Result result, OutputStream out) throws IOException {
        HtmlReport report = new HtmlReport(result.outcome());
        FindingList findings = new FindingList(result);
        CallViews calls = new CallViews(result.outcome(), findings.listed());
        report.addRemarks();
        findings.addTo(report.page);
        report.addCalls();
        calls.omissions().forEach(sentence -> report.page.element("p", "note", sentence));
        report.addMaps();
        report.addOtherContent();
        report.addChannels();
        report.page.addScript(new TreeMap<>(Map.of(
                "calls",
                calls.calls(),
                "texts",
                calls.texts(),
                "excerpts",
                findings.excerpts(),
                "layouts",
                findings.layouts(),
                "modes",
                List.of(Mode.values()))));
        report.page.write(out);
    }

    private void addRemarks() {
        outcome.caveats().hints().forEach(hint -> page.element("p", "", "Hint: " + hint + "."));
        outcome.lines().stream()
                .filter(line -> !line.counters().happened().isEmpty())
                .forEach(line -> page.element("p", "note", line.place() + ": " + line.summary()));
        page.table(
                "Expected",
                List.of("result", "expectation", "observed"),
                outcome.checks().stream()
                        .map(check -> List.<Object>of(outcome.label(check), check.expected(), check.observed()))
                        .toList());
    }

    /** "error" if one of some findings fails the run, "warning" if any is unexpected, and else "ok". */
    private String worstOf(List<Finding> findings) {
        if (findings.stream().anyMatch(outcome::fails)) {
            return "error";
        }
        return findings.stream().allMatch(outcome::isExpected) ? "ok" : "warning";
    }

    private void addCalls() {
        List<Call> calls = outcome.callsWorstFirst();
        if (calls.isEmpty()) {
            return;
        }
        Map<Integer, List<Finding>> findings = outcome.findingsByCall();
        page.markup("<h2 id=\"calls\">Calls</h2>")
                .element("p", "note", Rows.totals(calls, findings.keySet()))
                .markup("<noscript><style>.more { display: table-row-group }</style></noscript>")
                .markup("<div class=\"scroll\"><table class=\"list\" id=\"call-table\"><thead><tr><th>result");
        Rows.CALL_COLUMNS.forEach(column -> page.element("th", "", column));
        page.markup("<tbody>");
        for (int i = 0; i < Math.min(calls.size(), MOST_CALLS); i++) {
            List<Finding> own = findings.getOrDefault(calls.get(i).number(), List.of());
            page.markup((i == FIRST_CALLS ? "<tbody class=\"more\">" : "") + "<tr><td class=\"" + worstOf(own) + "\">"
                    + worstOf(own));
            Rows.of(calls.get(i), own).forEach(cell -> page.markup("<td>" + Markup.escape(cell)));
            page.markup("\n");
        }
        page.markup("</table></div>\n");
        noteRest(calls.size() - MOST_CALLS);
        page.markup("<section id=\"call\" hidden></section>");
    }

    private void noteRest(int count) {
        if (count > 0) {
            page.element("p", "note", count + " more are in the output of --json.");
        }
    }

    private void addMaps() {
        Set<Integer> lines = new TreeSet<>(outcome.inventory().timeslotsByLine().keySet());
        outcome.frameStreams()
                .forEach(result -> lines.add(result.frameStream().track().line()));
        Map<String, List<Finding>> findingsByChannel = new HashMap<>();
        for (Finding finding : outcome.findings()) {
            finding.andConsequences()
                    .filter(each -> each.place().channel() != null)
                    .forEach(each -> findingsByChannel
                            .computeIfAbsent(each.place().channelName(), any -> new ArrayList<>())
                            .add(finding));
        }
        Map<String, String> marks = new HashMap<>();
        findingsByChannel.forEach((channel, findings) -> marks.put(channel, worstOf(findings)));
        for (int line : lines) {
            page.element("h2", "", line == 0 ? "Timeslots" : "Timeslots of line " + (line + 1))
                    .markup(new TimeslotMap(outcome, line, marks).draw());
        }
        if (!lines.isEmpty()) {
            page.element(
                    "p",
                    "note",
                    "A solid red frame marks an error and a dashed amber one a warning. An empty cell was"
                            + " idle, and a hatched one was not looked at. A channel leads to its calls.");
        }
    }

    private void addOtherContent() {
        List<List<Object>> rows = new ArrayList<>();
        List<List<Object>> messages = new ArrayList<>();
        outcome.inventory()
                .links()
                .forEach(link -> rows.add(List.of(link.place(), Rows.carries(link), Rows.remarks(link))));
        for (Stretch stretch : outcome.inventory().other()) {
            rows.add(List.of(stretch.place(), stretch.content(), Rows.remarks(stretch)));
            stretch.messages()
                    .forEach(message -> messages.add(List.of(
                            stretch.place(), Ticks.clock(stretch.tickOf(message)), message.name(), message.content())));
        }
        addTable("Beside the calls", List.of("where", "carries", "what was seen"), rows);
        addTable("TFO messages", List.of("where", "time", "message", "details"), messages);
    }

    private void addTable(String heading, List<String> columns, List<List<Object>> rows) {
        page.table(heading, columns, rows.subList(0, Math.min(rows.size(), MOST_ROWS)));
        noteRest(rows.size() - MOST_ROWS);
    }

    private void addChannels() {
        List<FrameStreamResult> streams = outcome.frameStreams();
        if (streams.isEmpty()) {
            return;
        }
        page.markup("<details class=\"channels\"" + (streams.size() <= FIRST_CALLS ? " open" : "")
                + "><summary><h2>Channels</h2></summary>");
        page.table(
                List.of("channel", "carries", "frames", "damaged", "sync lost", "radio loss", "remarks"),
                streams.stream().limit(MOST_ROWS).map(HtmlReport::row).toList());
        noteRest(streams.size() - MOST_ROWS);
        page.markup("</details>\n");
    }

    private static List<Object> row(FrameStreamResult result) {
        FrameStream stream = result.frameStream();
        FrameStreamCounters counters = stream.counters();
        SpeechTally speech = result.speech();
        String intact = speech == null || speech.intact() == 0
                ? ""
                : speech.intact() + " frames of speech intact"
                        + (result.remarks().isEmpty() ? "" : "; ");
        return List.of(
                stream.place().channelName() + " " + Rows.direction(stream),
                result.carries(),
                counters.frames(),
                counters.lineDamage(),
                counters.syncLosses(),
                result.radioLoss(),
                intact + result.remarks());
    }
}
