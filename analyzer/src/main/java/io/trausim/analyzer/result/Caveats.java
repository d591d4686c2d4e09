package io.trausim.analyzer.result;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a result cannot vouch for, and what might help.
 *
 * @param stoppedEarly whether it was stopped before its planned end
 * @param doubts the other reasons for which it cannot be a pass
 * @param hints advice that changes no verdict
 */
public record Caveats(boolean stoppedEarly, List<String> doubts, List<String> hints) {
    public static final String STOPPED_EARLY = "it was stopped before its planned end";

    /**
     * The reasons for which the findings of the line itself leave a result in doubt: they have hidden frames of calls,
     * or trausim has not kept time.
     */
    public static List<String> spoiledBy(List<Finding> lineFindings) {
        return lineFindings.stream()
                .filter(finding -> finding.rule() == Rule.TRAUSIM_LATE
                        || !finding.consequences().isEmpty())
                .map(finding -> finding.rule() == Rule.TRAUSIM_LATE
                        ? "trausim itself was late (" + finding.rule() + ")"
                        : "the line spoiled it (" + finding.rule() + ")")
                .distinct()
                .toList();
    }

    /** All the reasons for which it cannot be a pass. */
    public List<String> reasons() {
        return Stream.concat(stoppedEarly ? Stream.of(STOPPED_EARLY) : Stream.empty(), doubts.stream())
                .toList();
    }
}
