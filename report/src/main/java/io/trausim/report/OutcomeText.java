package io.trausim.report;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamCounters;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import io.trausim.report.out.Rows;
import io.trausim.report.out.Table;
import io.trausim.report.out.TextOut;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints an outcome so that it fits one screen, however many channels there are. */
public final class OutcomeText {
    private static final int MOST_EVENTS = 30;
    private static final int EVENTS_BEFORE_FINDING = 20;
    private static final int MOST_ROWS = 12;
    private static final int MOST_FINDINGS = 12;

    private final TextOut text;
    private final Outcome outcome;

    public OutcomeText(TextOut text, Outcome outcome) {
        this.text = text;
        this.outcome = outcome;
    }

    public void print(boolean withTimeline) throws IOException {
        text.println(TextOut.printable(outcome.title()));
        if (!outcome.frameStreams().isEmpty()) {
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
            text.println("  " + line.place() + ": " + line.summary());
        }
        new InventoryText(text, outcome).print();
        printFindings();
        if (!outcome.checks().isEmpty()) {
            text.println("\nExpected");
            Table table = new Table();
            outcome.checks().forEach(check -> table.add(outcome.label(check), check.expected(), check.observed()));
            table.print(text);
        }
        for (String hint : outcome.caveats().hints()) {
            text.println("\nHint: " + TextOut.printable(hint) + ".");
        }
        text.println("\n" + outcome.verdictInWords());
    }

    private void printTimeline() throws IOException {
        Call call = outcome.callOfInterest(each -> !each.sidesWithFrames().isEmpty());
        if (call == null) {
            return;
        }
        text.println("\nTimeline of " + call.place().channelName()
                + (outcome.inventory().calls().size() > 1 ? ", call " + call.number() : ""));
        List<Event> shown = new ArrayList<>();
        Set<@Nullable Place> paused = new HashSet<>();
        for (Event event : outcome.timeline(call).stream()
                .filter(each -> each.kind() != Event.Kind.DIALOGUE)
                .toList()) {
            Event last = shown.isEmpty() ? null : shown.get(shown.size() - 1);
            if (last != null && isSameChangeInOtherDirection(last, event)) {
                Place place = requireNonNull(last.place());
                shown.set(
                        shown.size() - 1,
                        new Event(
                                last.tick(), new Place(place.line(), place.channel(), null), last.kind(), last.text()));
            } else if (event.kind() != Event.Kind.DTX_PAUSE || paused.add(event.place())) {
                shown.add(event);
            }
        }
        int findingIndex = IntStream.range(0, shown.size())
                .filter(i -> shown.get(i).kind() == Event.Kind.FINDING)
                .findFirst()
                .orElse(0);
        int skipped = Math.max(0, Math.min(findingIndex - EVENTS_BEFORE_FINDING, shown.size() - MOST_EVENTS));
        if (skipped > 0) {
            text.println("  ...");
        }
        Table table = new Table();
        shown.stream()
                .skip(skipped)
                .limit(MOST_EVENTS)
                .forEach(event -> table.add(Ticks.clock(event.tick()), actor(event), event.text()));
        table.print(text);
        if (shown.size() > skipped + MOST_EVENTS) {
            text.println("  ...");
        }
    }

    private static boolean isSameChangeInOtherDirection(Event first, Event second) {
        Place place = first.place();
        boolean isSameChange =
                second.kind() == Event.Kind.MODE_CHANGE && first.text().equals(second.text());
        boolean firstHasDirection = place != null && place.direction() != null;
        return isSameChange && firstHasDirection && !Objects.equals(place, second.place());
    }

    private static String actor(Event event) {
        Place place = event.place();
        if (place != null && place.direction() != null) {
            return place.direction().toString();
        }
        return event.kind() == Event.Kind.MODE_CHANGE ? "both" : event.where();
    }

    private void printSummary() throws IOException {
        boolean compared = outcome.frameStreams().stream().anyMatch(result -> result.speech() != null);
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
        for (List<FrameStreamResult> row : SummaryRows.of(outcome, compared)) {
            FrameStream frameStream = row.get(0).frameStream();
            String direction = Rows.direction(frameStream);
            table.add(
                    (row.size() == 1 ? frameStream.place().channelName() : row.size() + " x") + " " + direction,
                    row.get(0).carries(),
                    sum(row, FrameStreamCounters::frames),
                    sum(row, FrameStreamCounters::lineDamage),
                    sum(row, FrameStreamCounters::syncLosses),
                    row.stream().mapToLong(FrameStreamResult::radioLoss).sum(),
                    compared ? speech(row) : span(row),
                    row.stream().map(FrameStreamResult::remarks).distinct().count() == 1
                            ? row.get(0).remarks()
                            : "");
        }
        text.println("\nSummary");
        table.print(text);
    }

    private static long sum(List<FrameStreamResult> row, ToLongFunction<FrameStreamCounters> counter) {
        return row.stream()
                .mapToLong(result -> counter.applyAsLong(result.frameStream().counters()))
                .sum();
    }

    private static String speech(List<FrameStreamResult> row) {
        List<SpeechTally> tallies = row.stream()
                .map(FrameStreamResult::speech)
                .filter(Objects::nonNull)
                .toList();
        long total = tallies.stream()
                .mapToLong(tally -> tally.intact() + tally.damaged() + tally.lost())
                .sum();
        return total == 0
                ? "-"
                : tallies.stream().mapToLong(SpeechTally::intact).sum() + " of " + total;
    }

    private static String span(List<FrameStreamResult> row) {
        long first = row.stream()
                .mapToLong(result -> result.frameStream().times().firstTick())
                .min()
                .orElse(0);
        long last = row.stream()
                .mapToLong(result -> result.frameStream().times().lastTick())
                .max()
                .orElse(0);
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
            table.add(outcome.label(first), first + others(group));
            if (!first.consequences().isEmpty()) {
                table.add("", consequences(first, "  "));
            }
        }
        if (!groups.isEmpty()) {
            text.println("\nFindings");
            table.print(text);
        }
    }

    /** Counts the findings that the first of a group stands for, and names one that happened more often. */
    private static String others(List<Finding> group) {
        Finding commonest = Collections.max(group, Comparator.comparingLong(Finding::count));
        String most = commonest.count() > group.get(0).count()
                ? ", " + commonest.count() + " times on " + commonest.place()
                : "";
        return group.size() == 1 ? "" : " (and in " + (group.size() - 1) + " more" + most + "; see --json)";
    }

    /** What a finding has caused, behind a prefix; empty if nothing. */
    public static String consequences(Finding finding, String prefix) {
        return finding.consequences().isEmpty() ? "" : prefix + "with it: " + Rows.consequences(finding);
    }
}
