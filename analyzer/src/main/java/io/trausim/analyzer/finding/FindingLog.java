package io.trausim.analyzer.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Gathers breaches into one finding for each rule. Only the first is described, so a flood of them costs nothing. */
public final class FindingLog {
    private static final class Entry {
        final List<Long> times = new ArrayList<>();
        Severity severity;
        long tick;
        String message;
        long count;

        Entry(Severity severity, long tick, String message) {
            this.severity = severity;
            this.tick = tick;
            this.message = message;
        }
    }

    private final Map<Rule, Entry> entries = new TreeMap<>();

    public void add(Rule rule, long tick, Supplier<String> message) {
        add(rule, rule.severity(), tick, message);
    }

    /** Counts a breach. The first error takes the place of a warning as the one that is described. */
    public void add(Rule rule, Severity severity, long tick, Supplier<String> message) {
        Entry entry = entries.get(rule);
        if (entry == null) {
            entry = new Entry(severity, tick, message.get());
            entries.put(rule, entry);
        } else if (severity.compareTo(entry.severity) < 0) {
            entry.severity = severity;
            entry.tick = tick;
            entry.message = message.get();
        }
        if (entry.count++ < Finding.MOST_TIMES) {
            entry.times.add(tick);
        }
    }

    /** The findings, given where they belong. */
    public List<Finding> at(Place place, int call) {
        List<Finding> findings = new ArrayList<>();
        entries.forEach((rule, entry) -> findings.add(new Finding(
                rule, entry.severity, place, entry.tick, entry.count, entry.message, List.copyOf(entry.times), call)));
        return findings;
    }
}
