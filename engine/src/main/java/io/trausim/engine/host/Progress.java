package io.trausim.engine.host;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.engine.io.Internal;
import java.util.List;

/** Work that can be watched. Only the thread that does the work may ask. */
public interface Progress {
    /** How far the work has come, in line time. */
    long tick();

    @Internal
    default List<FrameStreamResult> frameStreams() {
        return List.of();
    }

    @Internal
    default List<LineResult> lines() {
        return List.of();
    }

    /** The findings that have been made since the last call. The final result may group them otherwise. */
    @Internal
    default List<Finding> takeNewFindings() {
        return List.of();
    }

    /** Anything else worth showing, in a few words. */
    default String remark() {
        return "";
    }
}
