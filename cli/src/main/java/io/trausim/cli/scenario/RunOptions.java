package io.trausim.cli.scenario;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.check.Limits;
import io.trausim.cli.io.Choices;
import io.trausim.cli.io.Value;
import io.trausim.frame.Frame;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** Values for some {@link Key}s. */
public final class RunOptions {
    private final Map<Key, Value> values = new EnumMap<>(Key.class);

    public RunOptions put(Key key, Value value) {
        values.put(key, value);
        return this;
    }

    /** Returns these options with others laid over them. */
    public RunOptions overriddenBy(RunOptions others) {
        RunOptions merged = new RunOptions();
        merged.values.putAll(values);
        if (others.has(Key.CODEC)
                && !Choices.same(
                        others.get(Key.CODEC).text(), get(Key.CODEC, "amr").text())) {
            // The modes of one codec mean nothing to another.
            merged.values.keySet().removeAll(EnumSet.of(Key.MODES, Key.THRESHOLDS));
        }
        merged.values.putAll(others.values);
        return merged;
    }

    public Set<Key> keys() {
        return values.keySet();
    }

    public boolean has(Key key) {
        return values.containsKey(key);
    }

    /** The value given, or else a default written as a user would write it. */
    public Value get(Key key, String fallback) {
        return values.getOrDefault(key, Value.of(fallback, "--" + key));
    }

    /** A value that {@link #has} been given. */
    public Value get(Key key) {
        return requireNonNull(values.get(key));
    }

    public boolean flag(Key key) {
        return get(key, "false").flag();
    }

    public long durationTicks(long fallback) {
        return has(Key.DURATION) ? get(Key.DURATION).ticks(Frame.TICKS, Value.MAX_TICKS) : fallback;
    }

    /** The figures that the analyzer judges by on a line of our own, with this round trip. */
    public Limits limitsOfKnownLine(long roundTripTicks) {
        return limits(roundTripTicks, 0);
    }

    /**
     * The figures for a real line, to whose unknown round trip we add some ticks. A limit that is given includes the
     * unknown part.
     */
    public Limits limitsOfUnknownLine(long addedTicks) {
        return limits(addedTicks, has(Key.RESPONSE_LIMIT) ? 0 : Limits.USUAL_UNKNOWN_DELAY_TICKS);
    }

    private Limits limits(long knownTicks, long unknownTicks) {
        return new Limits(
                get(Key.RESPONSE_LIMIT, "500ms").ticks(Frame.TICKS, Value.MAX_TICKS) + knownTicks,
                unknownTicks,
                holdOffFrames(has(Key.MIN_HOLD_OFF) ? Key.MIN_HOLD_OFF : Key.HOLD_OFF));
    }

    public int holdOffFrames(Key key) {
        return (int) get(key, "3").whole(0, 50);
    }

    public RunOptions without(Key key) {
        RunOptions rest = new RunOptions().overriddenBy(this);
        rest.values.remove(key);
        return rest;
    }
}
