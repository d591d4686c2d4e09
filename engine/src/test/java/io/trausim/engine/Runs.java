package io.trausim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.capture.SingleChannelPicker;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.scenario.ScenarioFile;
import io.trausim.frame.Direction;
import io.trausim.link.ReceivedFrame;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Runs scenarios for the tests, and puts what they show into words that a test can compare whole. */
public final class Runs {
    public static final Path ROOT = Path.of(System.getProperty("trausim.root"));

    private Runs() {}

    /** One of the captures that come with trausim. */
    public static Path sample(String name) {
        return ROOT.resolve("captures").resolve(name);
    }

    /** Reads keys that are written on one line, as in "codec: fr, dtx: on". File names are relative to a folder. */
    public static Scenario scenario(Path folder, String keys) {
        return ScenarioFile.parse(("{" + keys + "}").getBytes(StandardCharsets.UTF_8), "call.yaml", folder);
    }

    public static Scenario scenario(String keys) {
        return scenario(Path.of(""), keys);
    }

    public static Result loopback(Path folder, String keys) throws IOException {
        return new TestBench().loopback(scenario(folder, keys));
    }

    public static Result loopback(String keys) throws IOException {
        return new TestBench().loopback(scenario(keys));
    }

    public static FrameStreamResult uplink(Result result) {
        return firstStream(result, Direction.UPLINK);
    }

    public static FrameStreamResult downlink(Result result) {
        return firstStream(result, Direction.DOWNLINK);
    }

    private static FrameStreamResult firstStream(Result result, Direction direction) {
        return result.outcome().frameStreams().stream()
                .filter(each -> each.frameStream().direction() == direction)
                .findFirst()
                .orElseThrow();
    }

    /** The verdict, and then each finding with its rule, place, tick, count and party. */
    public static String summary(Result result) {
        StringJoiner words = new StringJoiner("; ").add(result.verdict().name());
        for (Finding each : result.findings()) {
            words.add("%s %s @%d x%d %s".formatted(each.rule(), each.place(), each.tick(), each.count(), each.party()));
        }
        result.outcome().caveats().doubts().forEach(words::add);
        return words.toString();
    }

    /** The message with which some work is refused. Files in a folder are named without it. */
    public static String refusal(Path folder, ThrowingCallable work) {
        return withoutFolder(folder, refusal(work));
    }

    public static String refusal(ThrowingCallable work) {
        Throwable thrown = catchThrowable(work);
        assertThat(thrown).isInstanceOf(UsageException.class);
        return thrown.getMessage();
    }

    public static String withoutFolder(Path folder, String text) {
        return text.replace(folder + File.separator, "");
    }

    /** Something of each frame in a capture that has one direction of one channel. */
    public static <T> List<T> framesOf(Capture capture, Function<ReceivedFrame, T> part) throws IOException {
        List<T> parts = new ArrayList<>();
        try (UserFiles files = new UserFiles()) {
            CaptureSet captures = CaptureSet.openToPick(capture, files);
            SingleChannelPicker channel =
                    new SingleChannelPicker(Selection.EVERYTHING, received -> parts.add(part.apply(received)));
            captures.readAll(channel.scanner(), () -> true);
            channel.requireFound(captures);
        }
        return parts;
    }

    public static Result resultOf(Outcome outcome) {
        return new Result(outcome, List.of());
    }
}
