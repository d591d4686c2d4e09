package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.Charge;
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
 * @param cause the breach that then stands for it, with all others of its rule, place and call
 */
public record Incident(@Nullable Finding heading, @Nullable Charge cause, List<Charge> charges) {
    /** An event that has a finding of its own. That is an error if one of the breaches is. */
    static Incident named(Rule rule, Place place, long tick, String message, List<Charge> charges) {
        Severity severity = charges.isEmpty() ? rule.severity() : Severity.WARNING;
        return new Incident(Finding.of(rule, place, tick, 1, message).withSeverity(severity), null, charges);
    }

    static Incident causedBy(Charge cause, List<Charge> charges) {
        return new Incident(null, cause, charges);
    }

    public static Incident of(Charge charge) {
        return causedBy(charge, List.of(charge));
    }

    Party party() {
        return heading != null ? heading.party() : requireNonNull(cause).rule().party();
    }
}
