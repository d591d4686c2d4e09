package io.trausim.engine.scenario;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.occurrence.OccurrenceReader;
import io.trausim.analyzer.result.Check;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.capture.OctetSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.link.FrameListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tests a scenario's expectations on one run. It judges the occurrences as they come, so the run may be of any length.
 */
public final class ExpectationWatch {
    private static final int MOST_SHOWN = 2;

    private final Expectations expectations;
    private long endTick;
    private final List<FrameScanner> scanners = new ArrayList<>();
    private final List<OccurrenceReader> readers = new ArrayList<>();

    /** For the name of each place, an observer for each expectation that needs one. */
    private final Map<String, Map<Expectation, OccurrenceObserver>> observers = new HashMap<>();

    public ExpectationWatch(Expectations expectations) {
        this.expectations = expectations;
    }

    /** Returns the sink that must see both directions of a line with calls on these channels. */
    public OctetSink watch(List<SubChannel> channels) {
        if (expectations.all().stream().allMatch(each -> each.observer() == null)) {
            return (track, block) -> {};
        }
        FrameScanner scanner = new FrameScanner(this::open, channels);
        scanners.add(scanner);
        return scanner;
    }

    private FrameListener open(Track track, SubChannel channel) {
        Map<Expectation, OccurrenceObserver> ofFrameStream =
                observersAt(new Place(track.line(), channel, FrameScanner.directionOf(track)));
        OccurrenceReader reader = new OccurrenceReader(occurrence -> ofFrameStream.forEach((expectation, observer) -> {
            if (occurrence.tick() >= expectation.afterTick()) {
                observer.accept(occurrence);
            }
        }));
        readers.add(reader);
        return reader;
    }

    private Map<Expectation, OccurrenceObserver> observersAt(Place place) {
        return observers.computeIfAbsent(place.toString(), name -> {
            Map<Expectation, OccurrenceObserver> created = new LinkedHashMap<>();
            for (Expectation each : expectations.all()) {
                if (each.observer() != null) {
                    created.put(each, each.observer().get());
                }
            }
            return created;
        });
    }

    /** Ends the watch at a tick. */
    public void finish(long endTick) {
        this.endTick = endTick;
        scanners.forEach(FrameScanner::finish);
        readers.forEach(reader -> reader.endBackground(endTick));
    }

    /**
     * Tests the expectations of one purpose. One that concerns no stream is not met, because nothing has shown it.
     *
     * @param device the direction that the far end sends in, or null if both ends are ours
     */
    public List<Check> check(
            Purpose purpose, List<FrameStreamResult> frameStreams, List<Finding> findings, @Nullable Direction device) {
        List<Check> checks = new ArrayList<>();
        expectations.all().stream()
                .filter(each -> each.purpose() == purpose)
                .forEach(each -> checks.add(check(each, frameStreams, device)));
        if (purpose == Purpose.RESULT) {
            expectations.required().forEach((rule, scope) -> checks.add(checkFound(rule, scope, findings)));
        }
        return checks;
    }

    private Check check(Expectation expectation, List<FrameStreamResult> frameStreams, @Nullable Direction device) {
        if (expectation.afterTick() > 0 && expectation.afterTick() >= endTick) {
            return new Check(expectation.text(), false, false, "the run had ended by then", -1);
        }
        Map<Place, Observation> seen = new LinkedHashMap<>();
        for (FrameStreamResult result : frameStreams) {
            Place place = result.frameStream().place();
            boolean ofRightEnd = !expectation.ofDevice() || device == null || place.direction() == device;
            if (ofRightEnd && expectation.scope().test(place)) {
                seen.put(place, observe(expectation, result));
            }
        }
        boolean passed = !seen.isEmpty() && seen.values().stream().allMatch(Observation::holds);
        if (!passed) {
            seen.values().removeIf(Observation::holds);
        }
        String observed = seen.entrySet().stream()
                .limit(MOST_SHOWN)
                .map(entry -> entry.getKey() + ": " + entry.getValue().text())
                .collect(Collectors.joining("; "));
        return new Check(
                expectation.text(),
                passed,
                seen.values().stream().anyMatch(Observation::settled),
                seen.isEmpty() ? "no frames there" : observed,
                seen.values().stream().mapToLong(Observation::tick).findFirst().orElse(-1));
    }

    private Observation observe(Expectation expectation, FrameStreamResult result) {
        if (expectation.test() != null) {
            return expectation.test().apply(result);
        }
        return requireNonNull(observersAt(result.frameStream().place()).get(expectation))
                .result();
    }

    private static Check checkFound(Rule rule, Predicate<Place> scope, List<Finding> findings) {
        long count = findings.stream()
                .flatMap(Finding::andConsequences)
                .filter(finding -> finding.rule() == rule && scope.test(finding.place()))
                .mapToLong(Finding::count)
                .sum();
        return new Check(
                "finding " + rule, count > 0, false, count == 1 ? "found once" : "found " + count + " times", -1);
    }
}
