package io.trausim.cli.watch;

import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import java.util.List;

/** Work that can be watched. Only the thread that does the work may ask. */
public interface Progress {
    /** How far it has come, in line time. */
    long tick();

    default List<LegResult> legs() {
        return List.of();
    }

    default List<LineResult> lines() {
        return List.of();
    }

    /** Anything else worth showing, in a few words. */
    default String remark() {
        return "";
    }
}
