package io.trausim.analyzer.finding;

import io.trausim.e1.Ticks;
import java.util.List;

/**
 * All breaches of one rule in one place and one call, with the time and the description of the first.
 *
 * @param times those of its first hundred occurrences
 * @param call the number of its call, or {@link #NO_CALL}
 */
public record Finding(
        Rule rule, Severity severity, Place place, long tick, long count, String message, List<Long> times, int call) {
    public static final int NO_CALL = 0;
    public static final int MOST_TIMES = 100;

    /** A finding outside any call, with its rule's own severity. Only the time of its first occurrence is known. */
    public static Finding of(Rule rule, Place place, long tick, long count, String message) {
        return new Finding(rule, rule.severity(), place, tick, count, message, List.of(tick), NO_CALL);
    }

    public Finding inCall(int number) {
        return new Finding(rule, severity, place, tick, count, message, times, number);
    }

    public Finding withSeverity(Severity other) {
        return new Finding(rule, other, place, tick, count, message, times, call);
    }

    public Party party() {
        return rule.party();
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String toString() {
        return rule + " on " + place + " at " + Ticks.clock(tick) + (count > 1 ? ", " + count + " times" : "") + ": "
                + message;
    }
}
