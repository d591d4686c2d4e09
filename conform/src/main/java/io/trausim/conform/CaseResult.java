package io.trausim.conform;

import io.trausim.codec.Codec;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * How a case ended.
 *
 * @param reason in a few words, for any status but PASS
 * @param evidence what shows a failure or a warning
 * @param codecs those in which a case for every codec has been judged; empty for any other case
 */
public record CaseResult(
        String name,
        String description,
        String clause,
        Status status,
        String reason,
        Evidence evidence,
        List<Codec> codecs) {
    /** The ways to end, the worst first. */
    public enum Status {
        FAIL,
        /** The line, or our own lateness, spoiled each try. */
        INCONCLUSIVE,
        /** Only a recalled rule, or one that the line cannot prove, was broken. */
        WARN,
        PASS,
        SKIP
    }

    static CaseResult of(TestCase testCase, Status status, String reason, Evidence evidence) {
        return new CaseResult(
                testCase.name(),
                testCase.about().description(),
                testCase.about().clause(),
                status,
                reason,
                evidence,
                List.of());
    }

    /** A result that belongs to the suite as a whole. */
    static CaseResult ofSuite(String name, String description, Status status, String reason, Evidence evidence) {
        return new CaseResult(name, description, "", status, reason, evidence, List.of());
    }

    /** The worst of one case's results in several codecs. */
    static CaseResult worstOf(Map<Codec, CaseResult> results) {
        Map.Entry<Codec, CaseResult> worst =
                Collections.min(results.entrySet(), Comparator.comparing(entry -> entry.getValue().status));
        CaseResult result = worst.getValue();
        List<Codec> judged = results.entrySet().stream()
                .filter(entry -> entry.getValue().status != Status.SKIP)
                .map(Map.Entry::getKey)
                .toList();
        boolean namesCodec = !result.reason.isEmpty() && result.status != Status.SKIP;
        return new CaseResult(
                result.name,
                result.description,
                result.clause,
                result.status,
                result.reason + (namesCodec ? ", in " + worst.getKey() : ""),
                result.evidence,
                judged);
    }

    /** This result, with a warning counted as a failure. */
    CaseResult strictly() {
        return new CaseResult(
                name, description, clause, status == Status.WARN ? Status.FAIL : status, reason, evidence, codecs);
    }
}
