package io.trausim.conform;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.result.Caveats;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a suite has shown.
 *
 * @param stoppedEarly whether it was cancelled before its last case
 * @param hints advice that changes no verdict
 */
public record SuiteResult(String title, List<CaseResult> cases, boolean stoppedEarly, List<String> hints) {
    public SuiteResult {
        cases = List.copyOf(cases);
        hints = List.copyOf(hints);
    }

    public long count(CaseResult.Status status) {
        return cases.stream().filter(result -> result.status() == status).count();
    }

    /** Why the suite as a whole cannot be a pass, whatever its cases say. */
    public List<String> doubts() {
        if (stoppedEarly) {
            return List.of(Caveats.STOPPED_EARLY);
        }
        return count(CaseResult.Status.SKIP) == cases.size() ? List.of("every case was skipped") : List.of();
    }

    public Verdict verdict() {
        return Verdict.of(
                count(CaseResult.Status.FAIL) > 0, !doubts().isEmpty() || count(CaseResult.Status.INCONCLUSIVE) > 0);
    }

    /** The verdict with the counts. */
    @Override
    public String toString() {
        long spoiled = count(CaseResult.Status.INCONCLUSIVE);
        return verdict().name() + ": " + count(CaseResult.Status.PASS) + " passed, " + count(CaseResult.Status.FAIL)
                + " failed, "
                + count(CaseResult.Status.WARN) + " warned, " + count(CaseResult.Status.SKIP) + " skipped"
                + (spoiled > 0 ? ", " + spoiled + " inconclusive" : "")
                + doubts().stream().map(doubt -> "; " + doubt).collect(Collectors.joining());
    }
}
