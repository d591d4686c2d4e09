package io.trausim.analyzer.stream;

import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps runs in bounded memory. The first few short runs of each kind keep their exact times, and up to a thousand long
 * ones. The rest of a kind become one scattered run, whose sum is exact.
 */
final class RunLog<R extends Run<R>> {
    private static final int LONG_RUN_TICKS = 25 * Frame.TICKS;
    private static final int MOST_LONG_RUNS = 1000;

    /** The runs of one kind. */
    private static final class Series<R extends Run<R>> {
        final List<R> exact = new ArrayList<>(1);

        @Nullable
        R scattered;

        void scatter(R run) {
            if (scattered == null) {
                scattered = run;
            } else {
                scattered = scattered.joinedWith(run);
            }
        }
    }

    private final ToIntFunction<R> mostShortRuns;
    private final Map<Object, Series<R>> byKind = new LinkedHashMap<>(0);

    /** Creates a log that knows how many short runs of each kind are to keep their times. */
    RunLog(ToIntFunction<R> mostShortRuns) {
        this.mostShortRuns = mostShortRuns;
    }

    void add(R run) {
        Series<R> series = byKind.computeIfAbsent(run.kind(), kind -> new Series<>());
        int lastIndex = series.exact.size() - 1;
        if (lastIndex >= 0) {
            R last = series.exact.get(lastIndex);
            if (last.isContinuedBy(run)) {
                series.exact.set(lastIndex, last.joinedWith(run));
                return;
            }
            int mostRuns = last.time().ticks() >= LONG_RUN_TICKS ? MOST_LONG_RUNS : mostShortRuns.applyAsInt(last);
            if (series.exact.size() > mostRuns) {
                series.exact.remove(lastIndex);
                series.scatter(last);
            }
        }
        series.exact.add(run);
    }

    boolean isEmpty() {
        return byKind.isEmpty();
    }

    List<R> runs() {
        List<R> runs = new ArrayList<>();
        for (Series<R> series : byKind.values()) {
            runs.addAll(series.exact);
            if (series.scattered != null) {
                runs.add(series.scattered);
            }
        }
        return runs;
    }
}
