package io.trausim.analyzer.result;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Gathers breaches into one finding for each rule, place and call. */
final class FindingLog {
    /**
     * What makes two findings one. The message is empty except for an event of the line, as one rule stands for several
     * such events.
     */
    private record Key(Rule rule, Place place, int call, String message) {}

    private static final class Entry {
        final NavigableSet<Long> times = new TreeSet<>();
        final FindingLog consequences = new FindingLog();
        Finding described;
        long count;

        Entry(Finding described) {
            this.described = described;
        }
    }

    private final Map<Key, Entry> entries = new LinkedHashMap<>();

    /** Adds a finding to the others of its kind, and returns the log for their consequences. */
    FindingLog add(Finding finding) {
        Entry entry = entries.computeIfAbsent(
                new Key(finding.rule(), finding.place(), finding.call(), ""), key -> new Entry(finding));
        entry.count += finding.count();
        entry.times.addAll(finding.times());
        while (entry.times.size() > Finding.MOST_TIMES) {
            entry.times.pollLast();
        }
        // The first error is the one that is described, or else the first warning.
        Comparator<Finding> worstFirst =
                Comparator.comparing(Finding::ownSeverity).thenComparingLong(Finding::tick);
        if (worstFirst.compare(finding, entry.described) < 0) {
            entry.described = finding;
        }
        return entry.consequences;
    }

    /** Adds a finding that is complete, unless it is there already, and returns the log for its consequences. */
    FindingLog addOnce(Finding finding) {
        Key key = new Key(finding.rule(), finding.place(), finding.call(), finding.message());
        Entry entry = entries.computeIfAbsent(key, any -> new Entry(finding));
        entry.count = finding.count();
        entry.times.addAll(finding.times());
        return entry.consequences;
    }

    /** The findings, the earliest first. */
    List<Finding> findings() {
        return entries.values().stream()
                .map(entry -> new Finding(
                        entry.described.rule(),
                        entry.described.ownSeverity(),
                        entry.described.place(),
                        entry.described.tick(),
                        entry.count,
                        entry.described.message(),
                        List.copyOf(entry.times),
                        entry.described.call(),
                        entry.consequences.findings()))
                .sorted(Comparator.comparingLong(Finding::tick))
                .toList();
    }
}
