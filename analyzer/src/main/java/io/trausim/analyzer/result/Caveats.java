package io.trausim.analyzer.result;

import io.trausim.analyzer.finding.Finding;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a result cannot vouch for, and what might help.
 *
 * @param stoppedEarly whether it was stopped before its planned end
 * @param doubts the other reasons for which it cannot be a pass
 * @param hints advice that changes no verdict
 * @param reportedEvents the findings of what the line itself has reported, whether or not it harmed a call
 */
public record Caveats(boolean stoppedEarly, List<String> doubts, List<String> hints, List<Finding> reportedEvents) {
    public static final String STOPPED_EARLY = "it was stopped before its planned end";

    /** All the reasons for which it cannot be a pass. */
    public List<String> reasons() {
        return Stream.concat(stoppedEarly ? Stream.of(STOPPED_EARLY) : Stream.empty(), doubts.stream())
                .toList();
    }
}
