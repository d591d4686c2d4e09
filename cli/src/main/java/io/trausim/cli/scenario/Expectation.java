package io.trausim.cli.scenario;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.report.LegResult;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One expectation about each of some legs. It has either an observer of facts, or a test of the result.
 *
 * @param ofDevice whether it is about the device's legs alone, if there is a device
 * @param afterTick the time from which on facts count
 */
record Expectation(
        String text,
        Purpose purpose,
        Predicate<Place> scope,
        boolean ofDevice,
        long afterTick,
        @Nullable Supplier<FactObserver> observer,
        @Nullable Function<LegResult, Observation> test) {}
