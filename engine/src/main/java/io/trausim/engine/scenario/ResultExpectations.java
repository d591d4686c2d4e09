package io.trausim.engine.scenario;

import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.engine.setting.Service;
import io.trausim.engine.text.Value;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Reads the expectations about what a stream has come to when the run ends. */
final class ResultExpectations {
    static final List<String> DOWNLINK_KEYS = List.of("aligned-within", "answers-within", "max-cmr-latency");
    static final List<String> OTHER_KEYS =
            List.of("final-mode", "final-codec", "max-lost-frames", "max-radio-loss", "calls", "min-data-bits");

    private ResultExpectations() {}

    static Function<FrameStreamResult, Observation> parse(String key, Value value) {
        return switch (key) {
            case "aligned-within" ->
                within(value, "never aligned", result -> result.circuit().alignedTick());
            case "answers-within" ->
                within(value, "never", result -> result.circuit().answerTicks());
            case "max-cmr-latency" -> within(value, "no CMR was followed", result -> cmrLatencyTicks(result.circuit()));
            case "final-mode" ->
                equal(
                        value.adaptiveMode(),
                        result ->
                                Objects.requireNonNullElse(result.frameStream().mode(), "none"));
            case "final-codec" ->
                equal(
                        Service.nameOf(value),
                        result -> result.frameStream().dataFormat() == null
                                ? result.frameStream().type().toString()
                                : Service.DATA);
            case "min-data-bits" ->
                atLeast(
                        value,
                        result -> result.dataTally() == null
                                ? 0
                                : result.dataTally().bits());
            case "calls" -> equal("" + value.whole(1, Long.MAX_VALUE), ResultExpectations::calls);
            case "max-radio-loss" -> atMost(value, FrameStreamResult::radioLoss);
            default -> atMost(value, ResultExpectations::lostFrames);
        };
    }

    private static long cmrLatencyTicks(Circuit circuit) {
        return circuit.slowestCmrTicks() < 0 ? -1 : Math.max(0, circuit.slowestCmrTicks() - circuit.answerTicks());
    }

    private static String calls(FrameStreamResult result) {
        FrameStream frameStream = result.frameStream();
        return frameStream.counters().calls()
                + (frameStream.times().isInSync() || result.wasReleasedOnOrder() ? "" : ", and down at the end");
    }

    private static long lostFrames(FrameStreamResult result) {
        SpeechTally speech = result.speech();
        return Math.max(
                result.frameStream().counters().lineDamage(), speech == null ? 0 : speech.lost() + speech.damaged());
    }

    private static Function<FrameStreamResult, Observation> equal(
            Object wanted, Function<FrameStreamResult, Object> observe) {
        return observe.andThen(seen -> Observation.soFar(wanted.equals(seen), seen));
    }

    private static Function<FrameStreamResult, Observation> atMost(
            Value value, Function<FrameStreamResult, Long> count) {
        long limit = value.whole(0, Long.MAX_VALUE);
        return count.andThen(seen -> Observation.forGood(seen <= limit, seen));
    }

    private static Function<FrameStreamResult, Observation> atLeast(
            Value value, Function<FrameStreamResult, Long> count) {
        long limit = value.whole(0, Long.MAX_VALUE);
        return count.andThen(seen -> Observation.soFar(seen >= limit, seen));
    }

    /**
     * Wants something to happen within a limit. If it never did, {@code time} gives -1, and the text {@code neverText}
     * is shown.
     */
    private static Function<FrameStreamResult, Observation> within(
            Value value, String neverText, Function<FrameStreamResult, Long> time) {
        long limit = value.ticks();
        return time.andThen(ticks -> ticks < 0
                ? Observation.soFar(false, neverText)
                : Observation.forGood(ticks <= limit, Ticks.clock(ticks)));
    }
}
