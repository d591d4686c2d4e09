package io.trausim.report;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.report.out.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Decides which streams share a row of the summary. One that has fared differently from the rest has its own. */
final class SummaryRows {
    private static final int MOST_ROWS = 12;

    /** Up to this many streams that are alike, and unlike most, are each named. */
    private static final int MOST_NAMED = 4;

    private static final int OUTLIER_FACTOR = 3;

    private SummaryRows() {}

    /** The rows. With {@code ofRun} all calls are meant to be equally long, and to end in the same mode. */
    static List<List<FrameStreamResult>> of(Outcome outcome, boolean ofRun) {
        List<FrameStreamResult> all = outcome.frameStreams();
        if (all.size() <= MOST_ROWS) {
            return all.stream().map(List::of).toList();
        }
        Set<Place> withFindings = outcome.findings().stream()
                .flatMap(Finding::andConsequences)
                .map(Finding::place)
                .collect(Collectors.toSet());
        long mostFrames = all.stream()
                .mapToLong(result -> result.frameStream().counters().frames())
                .max()
                .orElse(0);
        Predicate<FrameStreamResult> farMoreDamaged =
                farAboveMedian(all, result -> result.frameStream().counters().lineDamage());
        Predicate<FrameStreamResult> farMoreLost = farAboveMedian(all, FrameStreamResult::radioLoss);
        Map<List<?>, List<FrameStreamResult>> alike = new LinkedHashMap<>();
        for (FrameStreamResult result : all) {
            FrameStream stream = result.frameStream();
            boolean wasHarmed = withFindings.contains(stream.place())
                    || stream.counters().lineDamage() > 0
                    || stream.counters().syncLosses() > 0;
            boolean isShort = ofRun && 10 * stream.counters().frames() < 9 * mostFrames;
            List<?> traits = Arrays.asList(
                    Rows.direction(stream),
                    result.carries(),
                    wasHarmed,
                    result.radioLoss() > 0,
                    farMoreDamaged.test(result),
                    farMoreLost.test(result),
                    isShort,
                    ofRun ? stream.mode() : null);
            alike.computeIfAbsent(traits, any -> new ArrayList<>()).add(result);
        }
        List<List<FrameStreamResult>> rows = new ArrayList<>();
        for (List<FrameStreamResult> group : alike.values()) {
            boolean named = group.size() <= MOST_NAMED && rows.size() + group.size() <= 2 * MOST_ROWS;
            rows.addAll(named ? group.stream().map(List::of).toList() : List.of(group));
        }
        return rows;
    }

    private static Predicate<FrameStreamResult> farAboveMedian(
            List<FrameStreamResult> all, ToLongFunction<FrameStreamResult> count) {
        long[] counts =
                all.stream().mapToLong(count).filter(each -> each > 0).sorted().toArray();
        long median = counts.length == 0 ? 0 : counts[(counts.length - 1) / 2];
        return result -> count.applyAsLong(result) > OUTLIER_FACTOR * (median + 1);
    }
}
