package io.trausim.engine.scenario;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.result.FrameStreamResult;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One expectation about each of some streams. It has either an observer of occurrences, or a test of the result.
 *
 * @param ofDevice whether it is about the device's streams alone, if there is a device
 * @param afterTick the time from which on occurrences count
 */
record Expectation(
        String text,
        Purpose purpose,
        Predicate<Place> scope,
        boolean ofDevice,
        long afterTick,
        @Nullable Supplier<OccurrenceObserver> observer,
        @Nullable Function<FrameStreamResult, Observation> test) {}
