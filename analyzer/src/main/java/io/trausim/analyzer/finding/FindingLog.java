package io.trausim.analyzer.finding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers breaches into one finding for each rule. Only the first is described, so a flood of them costs little. */
public final class FindingLog {
    /** Hears of the first breach of each rule. */
    public interface Listener {
        void onFirst(Rule rule, Severity severity, long tick, String message);
    }

    private static final class Entry {
        final List<Long> times = new ArrayList<>();
        final FindingLog consequences = new FindingLog();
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
    private @Nullable FindingLog opposite;
    private final Listener listener;

    public FindingLog() {
        this((rule, severity, tick, message) -> {});
    }

    public FindingLog(Listener listener) {
        this.listener = listener;
    }

    public void add(Rule rule, long tick, Supplier<String> message) {
        add(rule, rule.severity(), tick, 1, message);
    }

    /** Counts breaches. The first error takes the place of a warning as the one that is described. */
    public void add(Rule rule, Severity severity, long tick, long count, Supplier<String> message) {
        Entry entry = entry(rule, severity, tick, message);
        entry.count += count;
        if (entry.times.size() < Finding.MOST_TIMES) {
            entry.times.add(tick);
        }
    }

    private Entry entry(Rule rule, Severity severity, long tick, Supplier<String> message) {
        Entry entry = entries.get(rule);
        if (entry == null) {
            entry = new Entry(severity, tick, message.get());
            entries.put(rule, entry);
            listener.onFirst(rule, severity, tick, entry.message);
        } else if (severity.compareTo(entry.severity) < 0 || (severity == entry.severity && tick < entry.tick)) {
            entry.severity = severity;
            entry.tick = tick;
            entry.message = message.get();
        }
        return entry;
    }

    public boolean has(Rule rule) {
        return entries.containsKey(rule);
    }

    /** The log for the consequences of a rule that it {@link #has}. */
    public FindingLog consequencesOf(Rule rule) {
        return requireNonNull(entries.get(rule)).consequences;
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /**
     * Takes over the breaches of one event: those of its cause as a finding, and the rest as that one's consequences.
     */
    public FindingLog addEvent(FindingLog event, Rule cause) {
        FindingLog consequences = merge(cause, requireNonNull(event.entries.remove(cause))).consequences;
        consequences.addAll(event);
        return consequences;
    }

    public void addAll(FindingLog other) {
        other.entries.forEach(this::merge);
    }

    private Entry merge(Rule rule, Entry from) {
        Entry entry = entry(rule, from.severity, from.tick, () -> from.message);
        entry.count += from.count;
        entry.times.addAll(from.times.subList(0, Math.min(from.times.size(), Finding.MOST_TIMES - entry.times.size())));
        return entry;
    }

    /** The log for breaches in the opposite direction that belong with these. */
    public FindingLog opposite() {
        opposite = opposite == null ? new FindingLog() : opposite;
        return opposite;
    }

    /** The findings, given where they belong. */
    public List<Finding> at(Place place, int call) {
        List<Finding> findings = new ArrayList<>();
        entries.forEach((rule, entry) -> findings.add(new Finding(
                rule,
                entry.severity,
                place,
                entry.tick,
                entry.count,
                entry.message,
                entry.times.stream().sorted().toList(),
                call,
                entry.consequences.at(place, call))));
        if (opposite != null) {
            findings.addAll(opposite.at(place.opposite(), call));
        }
        return findings;
    }
}
