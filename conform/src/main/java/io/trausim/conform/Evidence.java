package io.trausim.conform;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.result.Check;
import io.trausim.engine.io.Internal;
import io.trausim.frame.Direction;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What shows that a case did not pass.
 *
 * @param premises what the case starts from and the device did not do
 * @param unmet the expectations that did not hold
 * @param findings the worst of the rules that the device broke
 * @param saved where the run has been saved, if the suite has a folder for that
 */
public record Evidence(
        List<Check> premises,
        List<Check> unmet,
        List<Finding> findings,
        List<String> hints,
        @Internal @Nullable Excerpt frames,
        @Nullable Saved saved) {
    public static final Evidence NONE = new Evidence(List.of(), List.of(), List.of(), List.of(), null, null);

    /** A run's octets, and the tick at which to look. */
    @Internal
    public record Excerpt(CaseRecording recording, long tick) {}

    /** A capture and a case with which a replay of one direction sends the same bits again. */
    public record Saved(Path capture, Path testCase, Direction played) {}
}
