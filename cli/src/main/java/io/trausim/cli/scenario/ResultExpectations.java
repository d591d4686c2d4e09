package io.trausim.cli.scenario;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.cli.io.Value;
import io.trausim.codec.Codec;
import io.trausim.e1.Ticks;
import io.trausim.frame.FrameType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Reads the expectations about what a leg has come to when the run ends. */
final class ResultExpectations {
    static final List<String> DOWNLINK_KEYS = List.of("aligned-within", "answers-within", "max-cmr-latency");
    static final List<String> OTHER_KEYS =
            List.of("final-mode", "final-codec", "max-lost-frames", "max-radio-loss", "calls");

    private ResultExpectations() {}

    static Function<LegResult, Observation> parse(String key, Value value) {
        return switch (key) {
            case "aligned-within" ->
                within(value, "never aligned", result -> result.circuit().alignedTick());
            case "answers-within" ->
                within(value, "never", result -> result.circuit().answerTicks());
            case "max-cmr-latency" -> within(value, "no CMR was followed", result -> cmrLatencyTicks(result.circuit()));
            case "final-mode" ->
                equal(
                        value.adaptiveMode(),
                        result -> Objects.requireNonNullElse(result.leg().mode(), "none"));
            case "final-codec" ->
                equal(
                        FrameType.of(value.choice("codec", List.of(Codec.values()))),
                        result -> result.leg().type());
            case "calls" -> equal("" + value.whole(1, Long.MAX_VALUE), result -> calls(result.leg()));
            case "max-radio-loss" -> atMost(value, LegResult::radioLoss);
            default -> atMost(value, ResultExpectations::lostFrames);
        };
    }

    private static long cmrLatencyTicks(Circuit circuit) {
        return circuit.slowestCmrTicks() < 0 ? -1 : Math.max(0, circuit.slowestCmrTicks() - circuit.answerTicks());
    }

    private static String calls(Leg leg) {
        return leg.counters().calls()
                + (leg.isInSync() || leg.span().wasReleasedOnOrder() ? "" : ", and down at the end");
    }

    private static long lostFrames(LegResult result) {
        SpeechTally speech = result.speech();
        return Math.max(result.leg().counters().lineDamage(), speech == null ? 0 : speech.lost() + speech.damaged());
    }

    private static Function<LegResult, Observation> equal(Object wanted, Function<LegResult, Object> observe) {
        return observe.andThen(seen -> Observation.soFar(wanted.equals(seen), seen));
    }

    private static Function<LegResult, Observation> atMost(Value value, Function<LegResult, Long> count) {
        long limit = value.whole(0, Long.MAX_VALUE);
        return count.andThen(seen -> Observation.forGood(seen <= limit, seen));
    }

    /** A time that is -1 if the thing never happened. */
    private static Function<LegResult, Observation> within(Value value, String never, Function<LegResult, Long> time) {
        long limit = value.ticks();
        return time.andThen(ticks ->
                ticks < 0 ? Observation.soFar(false, never) : Observation.forGood(ticks <= limit, Ticks.clock(ticks)));
    }
}
