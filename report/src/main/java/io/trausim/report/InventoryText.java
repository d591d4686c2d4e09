package io.trausim.report;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.Inventory;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.report.out.Rows;
import io.trausim.report.out.Table;
import io.trausim.report.out.TextOut;
import io.trausim.tfo.TfoMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints what is beside the calls, and the list of calls, each in a few lines however many there are. */
final class InventoryText {
    private static final int MOST_ROWS = 8;
    private static final int MOST_CALLS = 8;
    private static final int MOST_MESSAGES = 6;
    private static final int MOST_PLACES = 8;

    /** A link or a stretch. */
    private record Row(Place place, String carries, String remarks) {}

    private final TextOut text;
    private final Outcome outcome;
    private final Inventory inventory;

    InventoryText(TextOut text, Outcome outcome) {
        this.text = text;
        this.outcome = outcome;
        inventory = outcome.inventory();
    }

    void print() throws IOException {
        printRestOfLine();
        printTfoMessages();
        // In a run with one call on each channel, the summary has said it all.
        long channels = inventory.calls().stream().map(Call::place).distinct().count();
        boolean hasConnections = inventory.calls().stream().anyMatch(call -> call.connection() != null);
        if (inventory.calls().size() > (inventory.isOfWholeLines() || hasConnections ? 0 : channels)) {
            printCalls();
        }
    }

    private void printRestOfLine() throws IOException {
        List<Row> rows = new ArrayList<>();
        inventory.links().forEach(link -> rows.add(new Row(link.place(), Rows.carries(link), Rows.remarks(link))));
        inventory
                .other()
                .forEach(each -> rows.add(new Row(each.place(), each.content().toString(), Rows.remarks(each))));
        Table table = new Table();
        if (rows.size() <= MOST_ROWS) {
            rows.forEach(row -> table.add(row.carries, row.place, row.remarks));
        } else {
            rows.stream()
                    .collect(Collectors.groupingBy(
                            Row::carries,
                            LinkedHashMap::new,
                            Collectors.mapping(row -> row.place.channelName(), Collectors.toList())))
                    .forEach((carries, places) -> table.add(carries, firstOf(places)));
        }
        List<String> idle = inventory.timeslotsByLine().keySet().stream()
                .filter(line -> outcome.idleTimeslotMask(line) != 0)
                .map(line -> (line == 0 ? "" : (line + 1) + ":") + Timeslots.describe(outcome.idleTimeslotMask(line)))
                .toList();
        if (!idle.isEmpty()) {
            table.add("idle", firstOf(idle));
        }
        if (!table.lines().isEmpty()) {
            text.println(outcome.frameStreams().isEmpty() ? "\nSummary" : "\nBeside the calls");
            table.print(text);
        }
    }

    private static String firstOf(List<String> places) {
        List<String> distinct = places.stream().distinct().toList();
        return String.join(" ", distinct.subList(0, Math.min(distinct.size(), MOST_PLACES)))
                + (distinct.size() > MOST_PLACES ? " and " + (distinct.size() - MOST_PLACES) + " more" : "");
    }

    private void printTfoMessages() throws IOException {
        Table table = new Table();
        int shown = 0;
        for (Stretch stretch : inventory.other()) {
            for (TfoMessage message :
                    stretch.messages().stream().limit(MOST_MESSAGES - shown).toList()) {
                table.add(Ticks.clock(stretch.tickOf(message)), stretch.place(), message.name(), message.content());
                shown++;
            }
        }
        if (shown > 0) {
            text.println("\nTFO messages");
            table.print(text);
            long rest =
                    inventory.other().stream().mapToLong(Stretch::messageCount).sum() - shown;
            printRest(rest, "decode --signalling");
        }
    }

    private void printCalls() throws IOException {
        Map<Integer, List<Finding>> findings = outcome.findingsByCall();
        List<Call> calls = outcome.callsWorstFirst();
        text.println("\nCalls: " + Rows.totals(calls, findings.keySet()));
        Table table = new Table().add(Rows.CALL_COLUMNS.toArray());
        calls.stream()
                .limit(MOST_CALLS)
                .forEach(call -> table.add(Rows.of(call, findings.getOrDefault(call.number(), List.of()))
                        .toArray()));
        table.print(text);
        printRest(calls.size() - MOST_CALLS, "--json");
    }

    private void printRest(long count, String where) throws IOException {
        if (count > 0) {
            text.println("  and " + count + " more; see " + where);
        }
    }
}
