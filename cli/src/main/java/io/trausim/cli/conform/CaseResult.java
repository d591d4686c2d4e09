package io.trausim.cli.conform;

import java.util.List;

/**
 * How a case ended.
 *
 * @param reason in a few words, for any status but PASS
 * @param evidence lines that show it: expected and observed, the frames around it, and the saved capture
 */
public record CaseResult(
        String name, String description, String clause, Status status, String reason, List<String> evidence) {
    /** The ways to end. WARN means that only a recalled rule, or one that the line cannot prove, was broken. */
    public enum Status {
        PASS,
        FAIL,
        WARN,
        SKIP
    }

    static CaseResult of(TestCase testCase, Status status, String reason, List<String> evidence) {
        return new CaseResult(
                testCase.name(),
                testCase.about().description(),
                testCase.about().clause(),
                status,
                reason,
                evidence);
    }
}
