package io.trausim.engine;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.engine.io.Internal;
import io.trausim.engine.setting.Times;
import io.trausim.frame.FrameType;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a run, an analysis or a replay has shown. It is immutable. The report module writes it in any format. */
public final class Result {
    /**
     * One direction of one channel, over all its calls.
     *
     * @param lineDamage the frames that were damaged or missing
     * @param radioLoss the sound frames that were marked as bad
     * @param alignedAt when the first alignment of a downlink ended, or null
     */
    public record ChannelSummary(
            Place place,
            long frames,
            long lineDamage,
            long radioLoss,
            @Nullable Duration alignedAt) {}

    /** One call, numbered as findings number it. */
    public record CallSummary(int number, Place place, Duration start, Duration end, List<FrameType> codecs) {}

    private final Outcome outcome;

    private final List<String> captureArguments;

    Result(Outcome outcome, List<String> captureArguments) {
        this.outcome = outcome;
        this.captureArguments = List.copyOf(captureArguments);
    }

    /** The arguments that make the command "decode" show these frames. There are none if no file has the frames. */
    @Internal
    public List<String> captureArguments() {
        return captureArguments;
    }

    public Verdict verdict() {
        return outcome.verdict();
    }

    /** The time on the line that this result covers. */
    public Duration duration() {
        return Times.of(outcome.ticks());
    }

    /** All findings, the earliest first. */
    public List<Finding> findings() {
        return List.copyOf(outcome.findings());
    }

    /** The findings that make the verdict FAIL: the errors that the scenario did not allow. */
    public List<Finding> failures() {
        return outcome.findings().stream().filter(outcome::fails).toList();
    }

    /** Each of the scenario's expectations, and whether it held. */
    public List<Check> expectations() {
        return List.copyOf(outcome.checks());
    }

    /** Advice that changes no verdict. */
    public List<String> hints() {
        return List.copyOf(outcome.caveats().hints());
    }

    public List<ChannelSummary> channels() {
        return outcome.frameStreams().stream().map(Result::summary).toList();
    }

    private static ChannelSummary summary(FrameStreamResult result) {
        FrameStream stream = result.frameStream();
        long alignedTick = stream.isUplink() ? -1 : result.circuit().alignedTick();
        return new ChannelSummary(
                stream.place(),
                stream.counters().frames(),
                stream.counters().lineDamage(),
                result.radioLoss(),
                alignedTick < 0 ? null : Times.of(alignedTick));
    }

    public List<CallSummary> calls() {
        return outcome.inventory().calls().stream()
                .map(call -> new CallSummary(
                        call.number(),
                        call.place(),
                        Times.of(call.startTick()),
                        Times.of(call.endTick()),
                        List.copyOf(call.codecs())))
                .toList();
    }

    /** All that the reports show. */
    @Internal
    public Outcome outcome() {
        return outcome;
    }

    /** The verdict with its reason, and a line for each finding that fails it: the message for an assertion. */
    @Override
    public String toString() {
        return outcome.verdictInWords()
                + failures().stream().map(finding -> "\n  " + finding).collect(Collectors.joining());
    }
}
