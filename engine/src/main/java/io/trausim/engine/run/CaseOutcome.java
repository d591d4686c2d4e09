package io.trausim.engine.run;

import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.Outcome;
import java.util.List;

/**
 * What one run of a test suite's case has shown.
 *
 * @param unshownSubjects what the device should have done for the case to mean anything, and did not
 * @param unmetPremises what the case starts from, and the device did not do
 */
public record CaseOutcome(Outcome outcome, List<Check> unshownSubjects, List<Check> unmetPremises) {}
