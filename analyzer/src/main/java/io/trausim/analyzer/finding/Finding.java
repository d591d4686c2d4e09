package io.trausim.analyzer.finding;

import io.trausim.e1.Ticks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * All breaches of one rule in one place and one call, with the time and the description of the first.
 *
 * @param ownSeverity its severity without its consequences
 * @param times those of its first hundred occurrences
 * @param call the number of its call, or {@link #NO_CALL}
 * @param consequences the breaches of other rules that the same events caused
 */
public record Finding(
        Rule rule,
        Severity ownSeverity,
        Place place,
        long tick,
        long count,
        String message,
        List<Long> times,
        int call,
        List<Finding> consequences) {
    public static final int NO_CALL = 0;
    public static final int MOST_TIMES = 100;

    /** A finding outside any call, with its rule's own severity. Only the time of its first occurrence is known. */
    public static Finding of(Rule rule, Place place, long tick, long count, String message) {
        return new Finding(rule, rule.severity(), place, tick, count, message, List.of(tick), NO_CALL, List.of());
    }

    public Finding inCall(int number) {
        return new Finding(rule, ownSeverity, place, tick, count, message, times, number, consequences);
    }

    public Finding withSeverity(Severity other) {
        return new Finding(rule, other, place, tick, count, message, times, call, consequences);
    }

    public Finding withTimes(List<Long> all) {
        return new Finding(rule, ownSeverity, place, tick, count, message, all, call, consequences);
    }

    public Finding withConsequences(List<Finding> others) {
        return new Finding(rule, ownSeverity, place, tick, count, message, times, call, others);
    }

    /** This finding and its consequences. */
    public Stream<Finding> andConsequences() {
        return Stream.concat(Stream.of(this), consequences.stream());
    }

    /** It is an error if it or any of its consequences is. */
    public Severity severity() {
        return consequences.stream().anyMatch(Finding::isError) ? Severity.ERROR : ownSeverity;
    }

    public Party party() {
        return rule.party();
    }

    public boolean isError() {
        return severity() == Severity.ERROR;
    }

    /** Its consequences in a few words, such as "crc 2 times, speech-lost"; empty if it has none. */
    public String consequencesInShort() {
        Map<Rule, Long> counts = new EnumMap<>(Rule.class);
        consequences.forEach(each -> counts.merge(each.rule, each.count, Long::sum));
        StringJoiner words = new StringJoiner(", ");
        counts.forEach((each, total) -> words.add(each + (total > 1 ? " " + total + " times" : "")));
        return words.toString();
    }

    @Override
    public String toString() {
        return rule + " on " + place + " at " + Ticks.clock(tick) + (count > 1 ? ", " + count + " times" : "") + ": "
                + message;
    }
}
