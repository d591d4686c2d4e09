package io.trausim.analyzer.finding;

import io.trausim.e1.Ticks;

/** All breaches of one rule in one place, with the time and the description of the first. */
public record Finding(Rule rule, Severity severity, Place place, long tick, long count, String message) {
    /** A finding with its rule's own severity. */
    public static Finding of(Rule rule, Place place, long tick, long count, String message) {
        return new Finding(rule, rule.severity(), place, tick, count, message);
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
