package io.trausim.cli.result;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.leg.LegCounters;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import io.trausim.analyzer.report.Outcome;
import io.trausim.analyzer.report.Rows;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.cli.io.Console;
import io.trausim.cli.io.Table;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Prints an outcome so that it fits one screen, however many channels there are. */
public final class OutcomeText {
    private static final int MOST_EVENTS = 30;
    private static final int EVENTS_BEFORE_FINDING = 20;
    private static final int MOST_ROWS = 12;
    private static final int MOST_FINDINGS = 12;

    private final Console console;
    private final Outcome outcome;

    public OutcomeText(Console console, Outcome outcome) {
        this.console = console;
        this.outcome = outcome;
    }

    public void print(boolean withTimeline) throws IOException {
        console.println(Console.printable(outcome.title()));
        if (!outcome.legs().isEmpty()) {
            if (withTimeline) {
                printTimeline();
            }
            printSummary();
        }
        List<LineResult> eventful = outcome.lines().stream()
                .filter(line -> !line.counters().happened().isEmpty())
                .limit(MOST_ROWS)
                .toList();
        for (LineResult line : eventful) {
            console.println("  " + line.place() + ": " + line.summary());
        }
        new InventoryText(console, outcome).print();
        printFindings();
        if (!outcome.checks().isEmpty()) {
            console.println("\nExpected");
            Table table = new Table();
            outcome.checks().forEach(check -> table.add(outcome.label(check), check.expected(), check.observed()));
            table.print(console);
        }
        for (String hint : outcome.caveats().hints()) {
            console.println("\nHint: " + Console.printable(hint) + ".");
        }
        console.println("\n" + outcome.verdictInWords());
    }

    private void printTimeline() throws IOException {
        Call call = outcome.callOfInterest(each -> !each.sides().isEmpty());
        if (call == null) {
            return;
        }
        console.println("\nTimeline of " + call.sides().get(0).leg().place().channelName()
                + (outcome.inventory().calls().size() > 1 ? ", call " + call.number() : ""));
        List<Event> shown = new ArrayList<>();
        Set<String> paused = new HashSet<>();
        for (Event event : outcome.timeline(call)) {
            Event last = shown.isEmpty() ? null : shown.get(shown.size() - 1);
            if (last != null
                    && event.text().startsWith("mode")
                    && last.text().equals(event.text())
                    && last.place().endsWith("link")
                    && !last.place().equals(event.place())) {
                shown.set(shown.size() - 1, new Event(last.tick(), "both", last.text()));
            } else if (!event.text().equals("DTX pause") || paused.add(event.place())) {
                shown.add(event);
            }
        }
        int findingIndex = IntStream.range(0, shown.size())
                .filter(i -> shown.get(i).text().startsWith(Outcome.FINDING_MARK))
                .findFirst()
                .orElse(0);
        int skipped = Math.max(0, Math.min(findingIndex - EVENTS_BEFORE_FINDING, shown.size() - MOST_EVENTS));
        if (skipped > 0) {
            console.println("  ...");
        }
        Table table = new Table();
        shown.stream()
                .skip(skipped)
                .limit(MOST_EVENTS)
                .forEach(event ->
                        table.add(Ticks.clock(event.tick()), event.place().replaceAll(".* ", ""), event.text()));
        table.print(console);
        if (shown.size() > skipped + MOST_EVENTS) {
            console.println("  ...");
        }
    }

    private void printSummary() throws IOException {
        boolean compared = outcome.legs().stream().anyMatch(result -> result.speech() != null);
        Table table = new Table()
                .add(
                        "channel",
                        "carries",
                        "frames",
                        "damaged",
                        "sync lost",
                        "radio loss",
                        compared ? "intact" : "time",
                        "");
        Map<String, List<LegResult>> rows = new LinkedHashMap<>();
        boolean grouped = outcome.legs().size() > MOST_ROWS;
        for (LegResult result : outcome.legs()) {
            String key = grouped ? result.leg().direction() + result.carries() : String.valueOf(rows.size());
            rows.computeIfAbsent(key, ignored -> new ArrayList<>()).add(result);
        }
        for (List<LegResult> row : rows.values()) {
            Leg leg = row.get(0).leg();
            String direction = Objects.toString(leg.direction(), "") + (leg.isDirectionCertain() ? "" : "?");
            table.add(
                    (row.size() == 1 ? leg.place().channelName() : row.size() + " x") + " " + direction,
                    row.get(0).carries(),
                    sum(row, LegCounters::frames),
                    sum(row, LegCounters::lineDamage),
                    sum(row, LegCounters::syncLosses),
                    row.stream().mapToLong(LegResult::radioLoss).sum(),
                    compared ? speech(row) : span(row),
                    row.size() == 1 ? row.get(0).remarks() : "");
        }
        console.println("\nSummary");
        table.print(console);
    }

    private static long sum(List<LegResult> row, ToLongFunction<LegCounters> counter) {
        return row.stream()
                .mapToLong(result -> counter.applyAsLong(result.leg().counters()))
                .sum();
    }

    private static String speech(List<LegResult> row) {
        List<SpeechTally> tallies =
                row.stream().map(LegResult::speech).filter(Objects::nonNull).toList();
        long total = tallies.stream()
                .mapToLong(tally -> tally.intact() + tally.damaged() + tally.lost())
                .sum();
        return total == 0
                ? "-"
                : tallies.stream().mapToLong(SpeechTally::intact).sum() + " of " + total;
    }

    private static String span(List<LegResult> row) {
        long first =
                row.stream().mapToLong(result -> result.leg().firstTick()).min().orElse(0);
        long last =
                row.stream().mapToLong(result -> result.leg().lastTick()).max().orElse(0);
        return Rows.span(first, last + Frame.TICKS);
    }

    private void printFindings() throws IOException {
        Map<String, List<Finding>> groups = new LinkedHashMap<>();
        boolean grouped = outcome.findings().size() > MOST_FINDINGS;
        for (Finding finding : outcome.findings()) {
            groups.computeIfAbsent(
                            grouped ? finding.rule() + " " + finding.severity() : "" + groups.size(),
                            ignored -> new ArrayList<>())
                    .add(finding);
        }
        Table table = new Table();
        for (List<Finding> group : groups.values()) {
            Finding first = group.get(0);
            table.add(
                    outcome.label(first),
                    first + (group.size() > 1 ? " (and in " + (group.size() - 1) + " more; see --json)" : ""));
            if (!first.consequences().isEmpty()) {
                table.add("", consequences(first, "  "));
            }
        }
        if (!groups.isEmpty()) {
            console.println("\nFindings");
            table.print(console);
        }
    }

    /** What a finding has caused, behind a prefix; empty if nothing. */
    public static String consequences(Finding finding, String prefix) {
        return finding.consequences().isEmpty() ? "" : prefix + "with it: " + finding.consequencesInShort();
    }
}
