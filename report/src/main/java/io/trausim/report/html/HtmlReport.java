package io.trausim.report.html;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStreamCounters;
import io.trausim.e1.Ticks;
import io.trausim.report.out.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The page for an analysis or a run: findings, a map of the timeslots, and a timeline for each channel. */
public final class HtmlReport {
    private static final int MOST_FINDINGS = 300;
    private static final int MOST_OPEN_CHANNELS = 8;
    private static final int MOST_EVENTS = 60;
    private static final int MOST_ROWS = 300;

    private final Outcome outcome;
    private final HtmlPage page;
    /** The one or two streams of each channel, by the channel's name. */
    private final Map<String, List<FrameStreamResult>> channels = new LinkedHashMap<>();

    private final Set<String> failing = new HashSet<>();

    private HtmlReport(Outcome outcome) throws IOException {
        this.outcome = outcome;
        page = new HtmlPage(outcome.title(), outcome.verdict(), outcome.verdictInWords());
        outcome.caveats().hints().forEach(hint -> page.element("p", "", "Hint: " + hint));
        outcome.frameStreams()
                .forEach(result -> channels.computeIfAbsent(
                                result.frameStream().place().channelName(), name -> new ArrayList<>())
                        .add(result));
        outcome.findings().stream()
                .filter(outcome::fails)
                .forEach(finding -> failing.add(finding.place().channelName()));
    }

    public static void write(Outcome outcome, OutputStream out) throws IOException {
        HtmlReport report = new HtmlReport(outcome);
        report.addFindings();
        Set<Integer> lines = new TreeSet<>(outcome.inventory().timeslotsByLine().keySet());
        outcome.frameStreams()
                .forEach(result -> lines.add(result.frameStream().track().line()));
        lines.forEach(report::addMap);
        report.addOtherContent();
        report.addCalls();
        if (!outcome.frameStreams().isEmpty()) {
            report.addChannels();
        }
        report.page.write(out);
    }

    private void addFindings() {
        outcome.lines().stream()
                .filter(line -> !line.counters().happened().isEmpty())
                .forEach(line -> page.element("p", "note", line.place() + ": " + line.summary()));
        page.table(
                "Expected",
                List.of("result", "expectation", "observed"),
                outcome.checks().stream()
                        .map(check -> List.<Object>of(outcome.label(check), check.expected(), check.observed()))
                        .toList());
        List<List<Object>> rows = outcome.findings().stream()
                .sorted(Comparator.comparing(finding -> !outcome.fails(finding)))
                .limit(MOST_FINDINGS)
                .map(finding -> List.<Object>of(
                        outcome.label(finding),
                        finding.rule(),
                        finding.place(),
                        finding.call() == Finding.NO_CALL ? "" : finding.call(),
                        Ticks.clock(finding.tick()),
                        finding.count(),
                        finding.message()
                                + (finding.consequences().isEmpty()
                                        ? ""
                                        : ". With it: " + finding.consequencesInShort())))
                .toList();
        page.table("Findings", List.of("severity", "rule", "where", "call", "first", "count", "what was seen"), rows);
        noteRest(outcome.findings().size() - MOST_FINDINGS);
    }

    private void noteRest(int count) {
        if (count > 0) {
            page.element("p", "note", count + " more are in the output of --json.");
        }
    }

    private void addMap(int line) {
        page.element("h2", "", line == 0 ? "Timeslots" : "Timeslots of line " + (line + 1))
                .markup(new TimeslotMap(outcome, line, failing).draw())
                .element("p", "note", "An empty cell was idle; a hatched one was not looked at.");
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
        addTable("Beside the calls", List.of("where", "carries", ""), rows);
        addTable("TFO messages", List.of("where", "time", "message", ""), messages);
    }

    private void addCalls() {
        Map<Integer, List<Finding>> findings = outcome.findingsByCall();
        addTable(
                "Calls",
                Rows.CALL_COLUMNS,
                outcome.callsWorstFirst().stream()
                        .map(call -> Rows.of(call, findings.getOrDefault(call.number(), List.of())))
                        .toList());
    }

    private void addTable(String heading, List<String> columns, List<List<Object>> rows) {
        page.table(heading, columns, rows.subList(0, Math.min(rows.size(), MOST_ROWS)));
        noteRest(rows.size() - MOST_ROWS);
    }

    private void addChannels() {
        page.element("h2", "", "Channels").markup("<p class=\"note\">");
        for (String key : List.of(
                "speech:speech", "pause:pause or no data", "radio:radio loss", "order:time order", "damage:finding")) {
            page.markup("<span class=\"key " + key.replace(":", "\"></span>"));
        }
        page.markup(". The alignment line shows where within 20 ms the frames start.</p>");
        int opened = 0;
        for (Map.Entry<String, List<FrameStreamResult>> channel : channels.entrySet()) {
            boolean open = (channels.size() <= MOST_OPEN_CHANNELS || failing.contains(channel.getKey()))
                    && opened++ < MOST_OPEN_CHANNELS;
            List<FrameStreamResult> frameStreams = channel.getValue();
            page.markup(open ? "<details open>" : "<details>")
                    .element(
                            "summary",
                            failing.contains(channel.getKey()) ? "error" : "",
                            channel.getKey() + " " + frameStreams.get(0).carries());
            page.markup("<div id=\"c" + channel.getKey() + "\">");
            frameStreams.forEach(
                    result -> page.element("p", "", describe(result)).markup(Strip.draw(result, outcome.ticks())));
            Call call = open
                    ? outcome.callOfInterest(each -> each.place().channelName().equals(channel.getKey()))
                    : null;
            if (call != null) {
                page.markup("<details><summary>First events of call " + call.number() + "</summary>");
                page.element(
                                "pre",
                                "",
                                outcome.timeline(call).stream()
                                        .limit(MOST_EVENTS)
                                        .map(event ->
                                                Ticks.clock(event.tick()) + "  " + event.where() + ": " + event.text())
                                        .collect(Collectors.joining("\n")))
                        .markup("</details>");
            }
            page.markup("</div></details>\n");
        }
    }

    private static String describe(FrameStreamResult result) {
        FrameStreamCounters counters = result.frameStream().counters();
        SpeechTally speech = result.speech();
        return Objects.toString(result.frameStream().direction(), "direction unknown") + ": " + counters.frames()
                + " frames; line damage " + counters.lineDamage() + "; sync losses " + counters.syncLosses()
                + "; radio loss " + result.radioLoss()
                + (speech == null || speech.intact() == 0 ? "" : "; speech intact " + speech.intact())
                + (result.remarks().isEmpty() ? "" : "; " + result.remarks());
    }
}
