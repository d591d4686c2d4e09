package io.trausim.analyzer.report;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.leg.LegCounters;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.FrameType;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page for an analysis or a run: findings, a map of the timeslots, and a timeline for each channel. */
public final class HtmlReport {
    private static final int MOST_FINDINGS = 300;
    private static final int MOST_OPEN_CHANNELS = 8;
    private static final int MOST_EVENTS = 60;

    private final Outcome outcome;
    private final HtmlPage page;
    /** The one or two legs of each channel, by the channel's name. */
    private final Map<String, List<LegResult>> channels = new LinkedHashMap<>();

    private final Set<String> failing = new HashSet<>();

    private HtmlReport(Outcome outcome) throws IOException {
        this.outcome = outcome;
        page = new HtmlPage(outcome.title(), outcome.passed(), outcome.verdict());
        outcome.legs()
                .forEach(result -> channels.computeIfAbsent(
                                result.leg().place().channelName(), name -> new ArrayList<>())
                        .add(result));
        outcome.findings().stream()
                .filter(outcome::fails)
                .forEach(finding -> failing.add(finding.place().channelName()));
    }

    public static void write(Outcome outcome, OutputStream out) throws IOException {
        HtmlReport report = new HtmlReport(outcome);
        report.addFindings();
        outcome.legs().stream()
                .map(result -> result.leg().track().line())
                .distinct()
                .forEach(report::addMap);
        report.addChannels();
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
                        .map(check ->
                                List.<Object>of(check.passed() ? "ok" : "FAILED", check.expected(), check.observed()))
                        .toList());
        List<List<Object>> rows = outcome.findings().stream()
                .sorted(Comparator.comparing(finding -> !outcome.fails(finding)))
                .limit(MOST_FINDINGS)
                .map(finding -> List.<Object>of(
                        outcome.label(finding),
                        finding.rule(),
                        finding.place(),
                        Ticks.clock(finding.tick()),
                        finding.count(),
                        finding.message()))
                .toList();
        page.table("Findings", List.of("severity", "rule", "where", "first", "count", "what was seen"), rows);
        if (outcome.findings().size() > MOST_FINDINGS) {
            page.element(
                    "p", "note", (outcome.findings().size() - MOST_FINDINGS) + " more are in the output of --json.");
        }
    }

    private void addMap(int line) {
        page.element("h2", "", line == 0 ? "Timeslots" : "Timeslots of line " + (line + 1))
                .markup("<div class=\"scroll\"><table class=\"map\"><tr><th>");
        IntStream.range(1, Timeslots.COUNT).forEach(timeslot -> page.markup("<th>" + timeslot));
        int[] coveredUntil = new int[Timeslots.COUNT];
        for (int bit = 0; bit < 8; bit++) {
            page.markup("\n<tr>" + (bit % 2 == 0 ? "<th rowspan=\"2\">." + bit / 2 : ""));
            for (int timeslot = 1; timeslot < Timeslots.COUNT; timeslot++) {
                if (bit >= coveredUntil[timeslot]) {
                    coveredUntil[timeslot] = bit + addCell(line, timeslot, bit);
                }
            }
        }
        page.markup("</table></div>\n");
    }

    /** Adds the cell that starts at a bit, and returns how many bits it covers. */
    private int addCell(int line, int timeslot, int bit) {
        for (int rateKbps : bit % 2 == 0 ? List.of(16, 8) : List.of(8)) {
            String name = new Place(line, new SubChannel(timeslot, bit, rateKbps), null).channelName();
            List<LegResult> legs = channels.get(name);
            if (legs != null) {
                FrameType type = legs.get(0).types().keySet().iterator().next();
                int bits = legs.get(0).leg().channel().rateKbps() / 8;
                page.markup("<td rowspan=\"" + bits + "\" class=\"" + (type.codec() == null ? "other" : type)
                        + (failing.contains(name) ? " bad" : "") + "\"><a href=\"#c" + name + "\">"
                        + type.toString().replace("amr-", "") + "</a>");
                return bits;
            }
        }
        boolean whole = bit % 2 == 0
                && !channels.containsKey(new Place(line, new SubChannel(timeslot, bit + 1, 8), null).channelName());
        page.markup(whole ? "<td rowspan=\"2\">" : "<td>");
        return whole ? 2 : 1;
    }

    private void addChannels() {
        page.element("h2", "", "Channels").markup("<p class=\"note\">");
        for (String key : List.of(
                "speech:speech", "pause:pause or no data", "radio:radio loss", "order:time order", "damage:finding")) {
            page.markup("<span class=\"key " + key.replace(":", "\"></span>"));
        }
        page.markup(". The alignment line shows where within 20 ms the frames start.</p>");
        int opened = 0;
        for (Map.Entry<String, List<LegResult>> channel : channels.entrySet()) {
            boolean open = (channels.size() <= MOST_OPEN_CHANNELS || failing.contains(channel.getKey()))
                    && opened++ < MOST_OPEN_CHANNELS;
            List<LegResult> legs = channel.getValue();
            page.markup(open ? "<details open>" : "<details>")
                    .element(
                            "summary",
                            failing.contains(channel.getKey()) ? "error" : "",
                            channel.getKey() + " " + legs.get(0).carries());
            page.markup("<div id=\"c" + channel.getKey() + "\">");
            legs.forEach(result -> page.element("p", "", describe(result)).markup(Strip.draw(result, outcome.ticks())));
            if (open) {
                page.markup("<details><summary>First events</summary>");
                page.element(
                                "pre",
                                "",
                                outcome.timeline(legs.get(0)).stream()
                                        .limit(MOST_EVENTS)
                                        .map(event ->
                                                Ticks.clock(event.tick()) + "  " + event.place() + ": " + event.text())
                                        .collect(Collectors.joining("\n")))
                        .markup("</details>");
            }
            page.markup("</div></details>\n");
        }
    }

    private static String describe(LegResult result) {
        LegCounters counters = result.leg().counters();
        SpeechTally speech = result.speech();
        return Objects.toString(result.leg().direction(), "direction unknown") + ": " + counters.frames()
                + " frames; line damage " + counters.lineDamage() + "; sync losses " + counters.syncLosses()
                + "; radio loss " + result.radioLoss()
                + (speech == null || speech.intact() == 0 ? "" : "; speech intact " + speech.intact())
                + (result.remarks().isEmpty() ? "" : "; " + result.remarks());
    }
}
