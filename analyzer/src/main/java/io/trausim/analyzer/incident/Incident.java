package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One event, and the breaches that it led to.
 *
 * @param heading the finding that stands for the event, without its consequences; or null if one of the breaches does
 * @param cause the breach that stands for the event if there is no heading; all others of its rule, place and call are
 *     counted with it
 */
public record Incident(@Nullable Finding heading, @Nullable PlacedBreach cause, List<PlacedBreach> breaches) {
    /** An event that has a finding of its own. That is an error if one of the breaches is. */
    static Incident named(Rule rule, Place place, long tick, String message, List<PlacedBreach> breaches) {
        Severity severity = breaches.isEmpty() ? rule.severity() : Severity.WARNING;
        return new Incident(Finding.of(rule, place, tick, 1, message).withSeverity(severity), null, breaches);
    }

    static Incident causedBy(PlacedBreach cause, List<PlacedBreach> breaches) {
        return new Incident(null, cause, breaches);
    }

    public static Incident of(PlacedBreach placed) {
        return causedBy(placed, List.of(placed));
    }

    Party party() {
        return heading != null ? heading.party() : requireNonNull(cause).rule().party();
    }
}
