package io.trausim.analyzer.result;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Advice for findings that may come from how the line was measured, and not from the equipment. */
public final class Hints {
    /** The rules that are broken when the two directions lie wrongly in time. */
    private static final Set<Rule> OUT_OF_STEP = EnumSet.of(
            Rule.ORDER_IGNORED,
            Rule.ORDER_WRONG,
            Rule.TIMING_JUMP,
            Rule.PHASE_IGNORED,
            Rule.RIF_ALTERNATION,
            Rule.CMR_IGNORED,
            Rule.UFE_MISSING,
            Rule.DTX_UNREQUESTED);

    private Hints() {}

    /** The hint for a line whose round trip seems to outlast the response limit, if it does. */
    public static List<String> onRoundTrip(List<FrameStreamResult> frameStreams, List<Finding> findings) {
        return circuitsOutOfStep(frameStreams, findings, circuit -> false)
                .filter(circuit -> circuit.answerTicks() == 0 || circuit.answerTicks() > circuit.responseTicks())
                .max(Comparator.comparingLong(Circuit::answerTicks))
                .map(circuit ->
                        describeAnswer(circuit) + "; if the line's round trip is that long, raise --response-limit")
                .stream()
                .toList();
    }

    private static String describeAnswer(Circuit circuit) {
        if (circuit.answerTicks() == 0) {
            return "the answers may only be late";
        }
        return "the downlink began " + Ticks.clock(circuit.answerTicks()) + " after the uplink";
    }

    /** The hint for two files whose findings look as if they did not start together, if they do. */
    public static List<String> onSkew(List<FrameStreamResult> frameStreams, List<Finding> findings, boolean skewGiven) {
        // A downlink that is there as soon as the uplink may have answered before its file began.
        Predicate<Circuit> mayHaveAnswered = circuit -> circuit.answerTicks() < Frame.TICKS;
        if (circuitsOutOfStep(frameStreams, findings, mayHaveAnswered).findAny().isEmpty()) {
            return List.of();
        }
        if (skewGiven) {
            return List.of("the two directions seem out of step; check the time given with --skew");
        }
        return List.of(
                "the two files are taken to start together; if the second starts later, say by how much with --skew");
    }

    /**
     * The circuits whose downlink breaks a rule of {@link #OUT_OF_STEP}, although their TRAU answers orders or may have
     * done so unseen.
     */
    private static Stream<Circuit> circuitsOutOfStep(
            List<FrameStreamResult> frameStreams, List<Finding> findings, Predicate<Circuit> mayHaveAnswered) {
        Map<Place, Set<Rule>> broken = new HashMap<>();
        findings.stream()
                .filter(finding -> OUT_OF_STEP.contains(finding.rule()))
                .forEach(finding -> broken.computeIfAbsent(finding.place(), place -> EnumSet.noneOf(Rule.class))
                        .add(finding.rule()));
        return frameStreams.stream()
                .filter(result ->
                        !result.frameStream().isUplink() && result.circuit().answerTicks() >= 0)
                .filter(result -> isOutOfStep(
                        broken.getOrDefault(result.frameStream().place(), Set.of()),
                        result.circuit(),
                        mayHaveAnswered.test(result.circuit())))
                .map(FrameStreamResult::circuit);
    }

    /**
     * A TRAU that never moves its frames, or never changes its phase, has ignored those orders however the directions
     * lie in time. A jump or a change of phase shows only that it does answer.
     */
    private static boolean isOutOfStep(Set<Rule> broken, Circuit circuit, boolean mayHaveAnswered) {
        Set<Rule> evidence = new HashSet<>(broken);
        boolean jumped = evidence.remove(Rule.TIMING_JUMP);
        boolean changedPhase = evidence.remove(Rule.RIF_ALTERNATION);
        if (!mayHaveAnswered && !jumped && circuit.adjustments() == 0) {
            evidence.remove(Rule.ORDER_IGNORED);
        }
        if (!mayHaveAnswered && !changedPhase && circuit.phaseInversions() == 0) {
            evidence.remove(Rule.PHASE_IGNORED);
        }
        return !evidence.isEmpty();
    }
}
